//! The entries that only draw something.

use serde_json::Value as Json;

use crate::{error::quote, fpuzzles::fields::Fields};

pub(super) const KEYS: [&str; 5] = ["line", "text", "circle", "rectangle", "cage"];

/// The fields that say where a drawing is and how it looks.
const FIELDS: [&str; 13] = [
    "lines",
    "cells",
    "cell",
    "value",
    "outlineC",
    "baseC",
    "fontC",
    "width",
    "height",
    "size",
    "angle",
    "style",
    "direction",
];

/// Whether the drawing `entry`, listed under `key`, shows anything but a rule that is stated
/// elsewhere in the file.
pub(super) fn is_unexplained(key: &str, entry: Fields<'_>) -> Result<bool, String> {
    entry.only(|field| FIELDS.contains(&field) || is_flag(field))?;
    match entry.get("value").and_then(Json::as_str) {
        Some(label) if key == "cage" && is_digital_root(label) => {
            Err(format!("the value {} asks for a digital root, an unknown rule", quote(label)))
        }
        _ => Ok(!entry.0.iter().any(|(field, value)| is_flag(field) && *value != false)),
    }
}

/// Each add-on to the site has its own flag for the drawings of its rules, such as `fromConstraint`,
/// `isNewConstraint` or `fromRangskSolver`.
fn is_flag(field: &str) -> bool {
    field.strip_prefix("from").is_some_and(|name| name.starts_with(char::is_uppercase))
        || (field.starts_with("is") && field.ends_with("Constraint"))
}

fn is_digital_root(label: &str) -> bool {
    let label = label.trim().to_ascii_uppercase();
    label.strip_prefix("DR").is_some_and(|root| root.trim().parse::<u32>().is_ok())
}
