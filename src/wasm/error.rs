//! Turns an [`Error`] into the JavaScript `Error` of the contract.

use crate::Error;
use js_sys::{Object, Reflect};
use wasm_bindgen::JsValue;

fn set(target: &JsValue, name: &str, value: JsValue) {
    // Setting a property of a fresh, ordinary object cannot fail.
    let _ = Reflect::set(target, &name.into(), &value);
}

impl From<Error> for JsValue {
    fn from(error: Error) -> Self {
        let thrown: JsValue = js_sys::Error::new(&error.to_string()).into();
        let values: JsValue = Object::new().into();
        for (name, value) in error.values() {
            set(&values, name, value.into());
        }
        set(&thrown, "field", error.field().into());
        set(&thrown, "kind", error.kind().name.into());
        set(&thrown, "reason", error.reason().into());
        set(&thrown, "values", values);
        if let Some(span) = error.span() {
            set(&thrown, "start", span.start.into());
            set(&thrown, "end", span.end.into());
        }
        thrown
    }
}
