//! Builds a scene's JSON. `serde_json::json!` would cost several times the code.

use serde_json::{Map, Value};

/// A JSON object under construction.
#[derive(Clone, Default)]
pub struct Node(Map<String, Value>);

impl Node {
    // Not inlined, like the rest of this file: there are hundreds of calls, and size matters more.
    #[inline(never)]
    pub fn with(self, name: &str, value: impl Into<Value>) -> Node {
        self.with_value(name, value.into())
    }

    #[inline(never)]
    fn with_value(mut self, name: &str, value: Value) -> Node {
        self.0.insert(name.into(), value);
        self
    }

    /// Says where or when it holds, which the page writes as "t = 2 s".
    #[inline(never)]
    pub fn at(self, quantities: &[(&str, f64)]) -> Node {
        let pair = |&(name, value): &(&str, f64)| Value::Array(vec![name.into(), value.into()]);
        self.with("at", quantities.iter().map(pair).collect::<Value>())
    }
}

impl From<Node> for Value {
    fn from(node: Node) -> Value {
        Value::Object(node.0)
    }
}

pub fn node() -> Node {
    Node::default()
}

#[inline(never)]
pub fn layer(kind: &str) -> Node {
    node().with("kind", kind)
}

#[inline(never)]
pub fn pair((first, second): (f64, f64)) -> Value {
    Value::Array(vec![first.into(), second.into()])
}

/// An axis of the quantity `name`, which the page turns into a label.
#[inline(never)]
pub fn axis(name: &str, range: (f64, f64)) -> Node {
    node().with("name", name).with("range", pair(range))
}

/// The chosen point.
#[inline(never)]
pub fn probe_mark(x: f64, y: f64) -> Node {
    layer("mark").with("x", x).with("y", y).with("color", 0)
}

/// A faint line that shows where another picture cuts this one.
#[inline(never)]
pub fn guide(key: &str, place: f64) -> Node {
    layer("rule").with(key, place).with("dash", true).with("width", 1)
}

#[inline(never)]
pub fn plot(x: Node, y: Node, layers: Vec<Node>) -> Node {
    node().with("x", x).with("y", y).with("layers", layers)
}
