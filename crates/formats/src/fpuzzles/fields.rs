//! Takes the values out of a JSON object, and says what is wrong with those that do not fit.

use serde_json::{Map, Value as Json};

use crate::error::quote;

/// An object: a whole puzzle, a cell of its grid, or an entry under one of its keys.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(pub(super) &'a Map<String, Json>);

impl<'a> Fields<'a> {
    pub(super) fn of(json: &'a Json) -> Result<Self, String> {
        json.as_object().map(Self).ok_or_else(|| misfit(json, "an object"))
    }

    /// Refuses the first key that is not known, since it may carry a rule.
    pub(super) fn only(self, is_known: impl Fn(&str) -> bool) -> Result<Self, String> {
        match self.0.keys().find(|key| !is_known(key)) {
            Some(key) => Err(format!("unknown key {}, which may carry a rule", quote(key))),
            None => Ok(self),
        }
    }

    /// The value under `key`. The site writes a missing one as `null` or as an empty string too.
    pub(super) fn get(self, key: &str) -> Option<&'a Json> {
        let is_blank = |json: &Json| json.as_str().is_some_and(|text| text.trim().is_empty());
        self.0.get(key).filter(|json| !json.is_null() && !is_blank(json))
    }

    /// What `take` makes of the value under `key`, if there is one.
    pub(super) fn optional<T>(
        self,
        key: &str,
        take: impl FnOnce(&'a Json) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        self.get(key).map(take).transpose().map_err(|cause| format!("{key:?} {cause}"))
    }

    /// What `take` makes of the value under `key`, which must be there.
    pub(super) fn required<T>(
        self,
        key: &str,
        take: impl FnOnce(&'a Json) -> Result<T, String>,
    ) -> Result<T, String> {
        self.optional(key, take)?.ok_or_else(|| format!("{key:?} is missing"))
    }

    /// Whether `key` is set to `true`.
    pub(super) fn is_set(self, key: &str) -> Result<bool, String> {
        let switch = |json: &Json| json.as_bool().ok_or_else(|| misfit(json, "true or false"));
        Ok(self.optional(key, switch)? == Some(true))
    }
}

/// A whole number, which is as often as not written as a string.
pub(super) fn number(json: &Json) -> Result<u32, String> {
    let number = match json {
        Json::String(text) => text.trim().parse().ok(),
        _ => json.as_u64().and_then(|number| number.try_into().ok()),
    };
    number.ok_or_else(|| misfit(json, "a whole number"))
}

pub(super) fn text(json: &Json) -> Result<&str, String> {
    json.as_str().ok_or_else(|| misfit(json, "a string"))
}

/// What `take` makes of each item of a list.
pub(super) fn list<'a, T>(
    json: &'a Json,
    take: impl FnMut(&'a Json) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    json.as_array().ok_or_else(|| misfit(json, "a list"))?.iter().map(take).collect()
}

/// Says that `json` stands where something else is `wanted`.
pub(super) fn misfit(json: &Json, wanted: &str) -> String {
    let found = match json {
        Json::String(text) => quote(text),
        Json::Array(_) => "a list".to_owned(),
        Json::Object(_) => "an object".to_owned(),
        _ => json.to_string(),
    };
    format!("has {found} where {wanted} should be")
}
