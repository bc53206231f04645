//! Every public item of version 0.1.0, with its type, as rustdoc listed them. If this no longer
//! compiles, neither does some user's program: change the crate, and never these files.
#![allow(unused_imports, clippy::type_complexity, clippy::init_numbered_fields)]

use exact_heat::*;
use num_complex::Complex64;
use serde_json::{Map, Value};
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

/// A struct's fields. Without a closing `..` they are all it has, and a literal can make it.
macro_rules! fields {
    ($whole:ty, $($path:ident)::+ { $($name:ident: $field:ty),* }) => {
        const _: fn($whole) -> $whole = |$($path)::+ { $($name),* }| {
            $(let _: &$field = &$name;)*
            $($path)::+ { $($name),* }
        };
    };
    ($whole:ty, $($path:ident)::+ { $($name:ident: $field:ty),* } ..) => {
        const _: fn(&$whole) = |whole| { $(let _: &$field = &whole.$name;)* };
    };
}

/// All of an enum's variants, with all of their fields.
macro_rules! variants {
    ($whole:ty, $($($path:ident)::+ { $($name:tt: $field:ty),* }),*) => {
        const _: fn(&$whole) = |whole| match whole {
            $($($path)::+ { $($name: _),* } => {})*
        };
        $(const _: fn() -> $whole = || $($path)::+ { $($name: any::<$field>()),* };)*
    };
}

macro_rules! implements {
    ($whole:ty: $($bounds:tt)*) => {
        const _: fn() = || {
            fn check<T: $($bounds)*>() {}
            check::<$whole>();
        };
    };
}

macro_rules! kinds {
    ($module:ident::$list:ident: $($name:ident),*) => {
        const _: fn() = || { $(let _: &error::Kind = &$module::$list::$name;)* };
    };
}

mod numerics;
#[cfg(feature = "page")]
mod page;
mod panels;
mod solver;

fn any<T>() -> T {
    unreachable!("this module is compiled, and never run")
}

/// Functions with generic parameters or results, which no pointer type describes.
const _: fn(&fit::Fit) = |fit| {
    let _: Vec<f64> = fit.residuals().collect();
    let _: Vec<f64> = special::legendre::rule(4).nodes_on(0.0, 1.0).collect();
    let _: f64 = special::roots::newton_between(|x| (x, 1.0), -1.0, 1.0);
    let _: (f64, f64) = special::roots::bisect(|x| x > 0.0, -1.0, 1.0);
    let _: Option<(&str, usize)> = formula::nearest("a", &mut ["b"].into_iter());
    let _: formula::Point = [0.0; 3];
};
