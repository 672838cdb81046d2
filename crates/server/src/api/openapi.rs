//! The description of the API: `openapi.json`, with a parameter for each option of a request.

use corpus::request::{Declaration, OPTIONS, Shape};
use serde_json::{Value, json};

use super::question::{MAXIMA, ROUTES, parameter_name};

pub(super) fn document() -> serde_json::Result<Value> {
    let mut document: Value = serde_json::from_str(include_str!("openapi.json"))?;
    document["info"]["version"] = env!("CARGO_PKG_VERSION").into();
    for option in OPTIONS {
        let name = parameter_name(option);
        // The file may add an example, or say what is particular to the API.
        let described = &mut document["components"]["parameters"][&name];
        for (field, value) in describe(option, &name) {
            if described.get(field).is_none() {
                described[field] = value;
            }
        }
    }
    for (path, groups) in ROUTES {
        let options = OPTIONS.iter().filter(|option| groups.contains(&option.group));
        // The route that writes can do without a query, and so describes its own.
        let method = if document["paths"][path].get("get").is_some() { "get" } else { "post" };
        let names = (method == "get").then(|| "q".into()).into_iter().chain(options.map(parameter_name));
        let references = names.map(|name| json!({ "$ref": format!("#/components/parameters/{name}") }));
        if let Value::Array(own) = &mut document["paths"][path][method]["parameters"] {
            own.splice(..0, references);
        }
    }
    Ok(document)
}

fn describe(option: &Declaration, name: &str) -> [(&'static str, Value); 4] {
    let (mut schema, addition) = match (option.shape)() {
        Shape::Text => (json!({"type": "string"}), String::new()),
        Shape::Number => (json!({"type": "integer", "minimum": 0}), String::new()),
        Shape::Flag => (json!({"type": "boolean"}), String::new()),
        Shape::Choice(names) => (json!({"type": "string", "enum": names}), String::new()),
        Shape::List(names) if names.is_empty() => (json!({"type": "string"}), " Commas separate several.".into()),
        Shape::List(names) => (json!({"type": "string"}), format!(" Any of {}, between commas.", names.join(", "))),
        Shape::Map => (json!({"type": "string"}), " Any name can follow the full stop.".into()),
    };
    if let Some(default) = Some(option.default()).filter(|default| !default.is_null() && !default.is_array()) {
        schema["default"] = default;
    }
    if let Some((_, most)) = MAXIMA.iter().find(|(limited, _)| *limited == name) {
        schema["maximum"] = json!(most);
    }
    let description = format!("{}.{addition}", option.help);
    [("name", name.into()), ("in", "query".into()), ("description", description.into()), ("schema", schema)]
}
