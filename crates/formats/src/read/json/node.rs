//! A JSON value that knows its lines, and keeps its keys in order.

use std::{fmt, slice};

use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

pub(super) enum Node {
    Null,
    Bool(bool),
    Number(f64),
    Text(usize, Box<str>),
    List(usize, Box<[Node]>),
    /// Each field has the line of its key.
    Object(usize, Box<[(usize, String, Node)]>),
}

impl Node {
    /// The value in `text`, whose strings and opening brackets are on `lines`.
    pub(super) fn parse(text: &[u8], lines: &[usize]) -> serde_json::Result<Self> {
        Lines(&mut lines.iter()).deserialize(&mut serde_json::Deserializer::from_slice(text))
    }

    /// The value of `key`, in upper or lower case.
    pub(super) fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(_, fields) = self else { return None };
        fields.iter().find(|field| field.1.eq_ignore_ascii_case(key)).map(|field| &field.2)
    }

    /// The items of a list.
    pub(super) fn items(&self) -> Option<&[Self]> {
        if let Self::List(_, items) = self { Some(items) } else { None }
    }

    /// The text of anything but a list or an object.
    pub(super) fn scalar(&self) -> Option<String> {
        match self {
            Self::Null => Some("null".to_owned()),
            Self::Bool(truth) => Some(truth.to_string()),
            Self::Number(number) => Some(number.to_string()),
            Self::Text(_, text) => Some(text.to_string()),
            Self::List(..) | Self::Object(..) => None,
        }
    }

    pub(super) fn to_value(&self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Bool(truth) => (*truth).into(),
            Self::Number(number) if number.fract() == 0.0 => (*number as i64).into(),
            Self::Number(number) => (*number).into(),
            Self::Text(_, text) => (**text).into(),
            Self::List(_, items) => items.iter().map(Self::to_value).collect(),
            Self::Object(_, fields) => {
                fields.iter().map(|(_, key, it)| (key, it.to_value())).collect()
            }
        }
    }
}

/// Builds a node, and takes a line for each string and bracket on the way.
struct Lines<'a, 'b>(&'a mut slice::Iter<'b, usize>);

impl Lines<'_, '_> {
    fn next(&mut self) -> usize {
        self.0.next().copied().unwrap_or_default()
    }
}

impl<'de> DeserializeSeed<'de> for Lines<'_, '_> {
    type Value = Node;

    fn deserialize<D: Deserializer<'de>>(self, json: D) -> Result<Node, D::Error> {
        json.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Lines<'_, '_> {
    type Value = Node;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Null)
    }

    fn visit_bool<E>(self, truth: bool) -> Result<Node, E> {
        Ok(Node::Bool(truth))
    }

    fn visit_u64<E>(self, number: u64) -> Result<Node, E> {
        Ok(Node::Number(number as f64))
    }

    fn visit_i64<E>(self, number: i64) -> Result<Node, E> {
        Ok(Node::Number(number as f64))
    }

    fn visit_f64<E>(self, number: f64) -> Result<Node, E> {
        Ok(Node::Number(number))
    }

    fn visit_str<E>(mut self, text: &str) -> Result<Node, E> {
        Ok(Node::Text(self.next(), text.into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut list: A) -> Result<Node, A::Error> {
        let (line, mut items) = (self.next(), Vec::new());
        while let Some(item) = list.next_element_seed(Lines(self.0))? {
            items.push(item);
        }
        Ok(Node::List(line, items.into()))
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut object: A) -> Result<Node, A::Error> {
        let (line, mut fields) = (self.next(), Vec::new());
        while let Some(key) = object.next_key()? {
            fields.push((self.next(), key, object.next_value_seed(Lines(self.0))?));
        }
        Ok(Node::Object(line, fields.into()))
    }
}
