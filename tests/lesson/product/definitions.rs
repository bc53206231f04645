//! Which of a lesson's statements define a letter, and which uses of it each covers.

use crate::evaluate::plain_name;
use exact_heat::formula::Formula;
use exact_heat::lesson::notation::{Node, Statement, Symbol};

/// Subscripts that are part of a name.
const LABELS: [&str; 6] = ["x", "y", "z", "r", "a", "S"];
const VARIABLES: &str = "x y z r theta t xi eta zeta p omega lambda mu nu";

pub struct Definition<'a> {
    pub pattern: &'a Symbol,
    pub statement: &'a Statement,
    pub formulas: &'a [Formula],
    /// The function whose roots it numbers, as in `E(lambda_n) = 0; n ≥ 1`.
    pub roots_of: Option<&'a Symbol>,
}

pub fn label(index: &Node) -> Option<&str> {
    plain_name(index).filter(|name| LABELS.contains(name))
}

impl<'a> Definition<'a> {
    pub fn of(statement: &'a Statement, formulas: &'a [Formula]) -> Option<Definition<'a>> {
        let [(_, Node::Symbol(left)), .., ('=', _)] = &statement.relation[..] else { return None };
        if let ("E", [Node::Symbol(root)]) = (&*left.name, &left.arguments[..])
            && !root.indices.is_empty()
        {
            return Some(Definition { pattern: root, statement, formulas, roots_of: Some(left) });
        }
        let is_variable =
            |node| plain_name(node).is_some_and(|own| VARIABLES.split(' ').any(|v| v == own));
        (left.primes == 0 && left.arguments.iter().all(is_variable)).then_some(Definition {
            pattern: left,
            statement,
            formulas,
            roots_of: None,
        })
    }

    /// Pushes the variables that a use gives their values, unless the use is of something else.
    pub fn bind(
        &self,
        used: &Symbol,
        [indices, arguments]: [&[f64]; 2],
        stack: &mut Vec<(&'a str, f64)>,
    ) -> Option<()> {
        let pattern = self.pattern;
        (pattern.indices.len() == indices.len()).then_some(())?;
        for ((own, other), &value) in pattern.indices.iter().zip(&used.indices).zip(indices) {
            (label(own) == label(other)).then_some(())?;
            match own {
                _ if label(own).is_some() => {}
                Node::Number(number) => (*number == value).then_some(())?,
                // The only sum is `i + 1`.
                Node::Sum(_) => stack.push(("i", value - 1.0)),
                _ => stack.push((plain_name(own)?, value)),
            }
        }
        (arguments.is_empty() || arguments.len() == pattern.arguments.len()).then_some(())?;
        for (index, name) in pattern.arguments.iter().filter_map(plain_name).enumerate() {
            let current = || Some(stack.iter().rev().find(|own| own.0 == name)?.1);
            let value = arguments.get(index).copied().or_else(current)?;
            stack.push((name, value));
        }
        Some(())
    }
}
