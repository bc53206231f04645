//! A worked solution as data: steps of paragraphs, equations and figures.
//!
//! Paragraphs are keys of `www/locales/<language>/lesson.json`, less their prefix `lesson.`.

use super::notation::{Equation, Letters};
use serde_json::{Map, Value, json};

/// The worked solution of one problem.
#[derive(Clone, Debug)]
pub struct Lesson {
    /// In order.
    pub steps: Vec<Step>,
    /// The letters that its equations are shown with.
    pub letters: Letters,
}

/// A part that folds.
#[derive(Clone, Debug)]
pub struct Step {
    /// Its title is the message `step.<name>`.
    pub name: &'static str,
    /// In order.
    pub blocks: Vec<Block>,
}

/// One thing in a step.
#[derive(Clone, Debug)]
pub enum Block {
    /// A message, with the values of its blanks.
    Text(String, Vec<(&'static str, Blank)>),
    /// Displayed side by side as far as they fit, each with the kind of its unit, if it has one.
    Equations(Vec<(Equation, &'static str)>),
    /// A figure as `www/panels/panel.js` describes it. Its title and labels are messages.
    Figure(Value),
    /// The field for a student's own coefficient.
    Homework,
}

/// What fills a blank.
#[derive(Clone, Debug)]
pub enum Blank {
    /// Mathematics in the running text.
    Math(Equation),
    /// Another message.
    Message(String),
}

impl Lesson {
    /// For the panel, with every equation typeset.
    pub fn to_json(&self) -> Value {
        let step = |step: &Step| {
            let blocks = Value::from_iter(step.blocks.iter().map(|block| self.block(block)));
            json!({ "name": step.name, "blocks": blocks })
        };
        json!({ "steps": Value::from_iter(self.steps.iter().map(step)) })
    }

    fn block(&self, block: &Block) -> Value {
        match block {
            Block::Text(key, blanks) => {
                let filled = |(name, blank): &(&str, Blank)| {
                    let value = match blank {
                        Blank::Math(math) => json!({ "math": math.mathml(self.letters, false) }),
                        Blank::Message(key) => json!({ "message": key }),
                    };
                    (name.to_string(), value)
                };
                json!({ "text": key, "blanks": Map::from_iter(blanks.iter().map(filled)) })
            }
            Block::Equations(equations) => {
                let shown = |(equation, unit): &(Equation, &str)| json!({ "math": equation.mathml(self.letters, true), "unit": unit });
                json!({ "equations": Value::from_iter(equations.iter().map(shown)) })
            }
            Block::Figure(figure) => json!({ "figure": figure }),
            Block::Homework => json!({ "homework": true }),
        }
    }
}
