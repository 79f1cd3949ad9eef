//! The kind of puzzle that a file holds, and the comment line that states it:
//! `# sudoku box=3x2 grids=2 rules=diagonal symbols=hex regions=...`.

use std::fmt;

use sudoku_puzzle::{BoxShape, Canvas, Regions, Rules};

use crate::{Symbols, error::quote};

/// The label of a cell without a region, in `partial-regions=`.
const NO_REGION: &str = ".";

/// What is known about a puzzle beside its cells and its markings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) box_shape: Option<BoxShape>,
    pub(crate) grids: Option<usize>,
    pub(crate) rules: Option<Rules>,
    pub(crate) regions: Option<Regions>,
    pub(crate) symbols: Option<Symbols>,
    pub(crate) canvas: Canvas,
}

impl Settings {
    /// The names of the settings, beside those of the canvas.
    pub(crate) const KEYS: [&str; 6] =
        ["box", "grids", "rules", "symbols", "regions", "partial-regions"];

    /// These settings, and those of `weaker` where these are silent.
    pub(crate) fn or(&self, weaker: &Self) -> Self {
        let (mut canvas, other) = (self.canvas.clone(), &weaker.canvas);
        canvas.shape = canvas.shape.or(other.shape);
        canvas.values = canvas.values.or_else(|| other.values.clone());
        canvas.overlap = canvas.overlap.or_else(|| other.overlap.clone());
        if canvas.helpers.is_empty() {
            canvas.helpers.clone_from(&other.helpers);
        }
        Self {
            canvas,
            box_shape: self.box_shape.or(weaker.box_shape),
            grids: self.grids.or(weaker.grids),
            rules: self.rules.or(weaker.rules),
            regions: self.regions.as_ref().or(weaker.regions.as_ref()).cloned(),
            symbols: self.symbols.as_ref().or(weaker.symbols.as_ref()).cloned(),
        }
    }

    /// Whether the cells are other than N rows of N with the values 1 to N.
    pub(crate) fn has_canvas(&self) -> bool {
        let Canvas { shape, values, overlap, .. } = &self.canvas;
        shape.is_some() || values.is_some() || overlap.is_some()
    }

    /// Those that say where the cells of a canvas are; none for a square grid.
    pub(crate) fn of_canvas(&self) -> Self {
        let Self { box_shape, canvas, .. } =
            if self.has_canvas() { self.clone() } else { Self::default() };
        Self { box_shape, canvas, ..Self::default() }
    }

    /// N, if they tell it.
    pub(crate) fn size(&self) -> Option<usize> {
        self.box_shape.map(BoxShape::size).or(self.regions.as_ref().map(Regions::size))
    }

    /// Sets `key`, one of [`Self::KEYS`] or [`Canvas::KEYS`]. Rules add up; any other setting has only one value.
    pub(crate) fn set(&mut self, key: &str, value: &str) -> Result<(), String> {
        fn once<T: PartialEq>(
            setting: &mut Option<T>,
            key: &str,
            value: Result<T, impl ToString>,
        ) -> Result<(), String> {
            let value = value.map_err(|error| error.to_string())?;
            if setting.as_ref().is_some_and(|earlier| *earlier != value) {
                return Err(format!("{key} is set twice, to different values"));
            }
            *setting = Some(value);
            Ok(())
        }
        match key {
            "box" => once(&mut self.box_shape, key, value.parse()),
            "symbols" => once(&mut self.symbols, key, value.parse()),
            "regions" | "partial-regions" if self.has_canvas() => {
                let labels = labels(value).into_iter().map(|it| (it != NO_REGION).then_some(it));
                once(&mut self.regions, key, Regions::on_canvas(&labels.collect::<Vec<_>>()))
            }
            "regions" => once(&mut self.regions, key, Regions::from_labels(&labels(value))),
            "partial-regions" => {
                let labels = labels(value).into_iter().map(|it| (it != NO_REGION).then_some(it));
                once(&mut self.regions, key, Regions::from_partial(&labels.collect::<Vec<_>>()))
            }
            "grids" => {
                let grids = value.parse().ok().filter(|&grids| grids > 0);
                let refusal = || format!("{} is no number of grids", quote(value));
                once(&mut self.grids, key, grids.ok_or_else(refusal))
            }
            "rules" => {
                let more = value.parse::<Rules>().map_err(|error| error.to_string())?;
                self.rules = Some(more.iter().fold(self.rules.unwrap_or_default(), Rules::with));
                Ok(())
            }
            _ => {
                let (mut alone, earlier) = (Canvas::default(), self.canvas.settings());
                alone.set(key, value).map_err(|error| error.to_string())?;
                let text = |all: Vec<(&str, String)>| {
                    all.into_iter().find(|it| it.0 == key).map(|it| it.1)
                };
                once(
                    &mut text(earlier),
                    key,
                    Ok::<_, String>(text(alone.settings()).unwrap_or_default()),
                )?;
                self.canvas.set(key, value).map_err(|error| error.to_string())
            }
        }
    }
}

impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let regions = |partial| self.regions.as_ref().filter(|it| it.is_partial() == partial);
        let values = [
            self.box_shape.map(|shape| shape.to_string()),
            self.grids.map(|grids| grids.to_string()),
            self.rules.map(|rules| rules.to_string()),
            self.symbols.as_ref().map(Symbols::to_string),
            regions(false).map(spell_regions),
            regions(true).map(spell_regions),
        ];
        f.write_str("# sudoku")?;
        let pairs = Self::KEYS.iter().zip(values);
        let mut given =
            pairs.filter_map(|(&key, value)| Some((key, value?))).chain(self.canvas.settings());
        given.try_for_each(|(key, value)| write!(f, " {key}={value}"))
    }
}

/// The labels of regions: words with commas between them, or else single characters.
fn labels(text: &str) -> Vec<&str> {
    if text.contains(',') { text.split(',').collect() } else { text.matches(|_| true).collect() }
}

fn spell_regions(regions: &Regions) -> String {
    let is_short = regions.labels().iter().all(|&label| label < 35 || label == Regions::NONE);
    let spell = |&label: &u16| match label {
        Regions::NONE => NO_REGION.to_owned(),
        _ if is_short => String::from_iter(char::from_digit(u32::from(label) + 1, 36)),
        _ => (label + 1).to_string(),
    };
    regions.labels().iter().map(spell).collect::<Vec<_>>().join(if is_short { "" } else { "," })
}
