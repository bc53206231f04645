//! Types of the first release that [`Shape`](crate::Shape) and the rest of the root API have
//! replaced. They stay so that programs written against them compile. Nothing here grows.

mod balance;
mod body;
mod mode;

pub use balance::Balance;
pub use body::Body;
pub use mode::Mode;
