//! Special functions, quadrature rules and the vector kernels that everything else stands on.

pub mod bessel;
pub mod legendre;
pub mod modified_bessel;
pub mod roots;
pub mod talbot;
pub mod vector;
