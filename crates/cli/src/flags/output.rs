//! Flags that say where output goes and how it looks.

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use clap::{ArgMatches, Args, Command, FromArgMatches, error::ErrorKind};
use sudoku_engine::formats::{Format, Pages, Paper};

use super::one_of;
use crate::{compression::Compression, exit::Failure, output, reply::Screen};

#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputFlags {
    /// Write to FILE, which is replaced only when the output is complete
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputFlags {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.output.as_deref()
    }
}

/// For tools that write grids.
#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
pub(crate) struct LayoutFlags {
    // Clap takes each value away as it fills the fields, so these are checked before `to` is gone.
    #[command(flatten)]
    pdf: PdfFlags,

    /// The layout of the output [default: pdf or svg by the suffix of -o, else the input's; without one, csv for pairs, else grid]
    #[arg(long, value_name = "LAYOUT", value_parser = one_of::<Format>())]
    to: Option<Format>,

    #[command(flatten)]
    pub(crate) output: OutputFlags,
}

impl LayoutFlags {
    pub(crate) fn screen(&self, json: bool) -> Screen {
        self.screen_for(self.output.path(), json)
    }

    /// The screen for another file that the tool writes.
    pub(crate) fn screen_for(&self, path: Option<&Path>, json: bool) -> Screen {
        let (format, terminal) = (self.to.or(format_by_suffix(path)), output::terminal(path));
        Screen { format, terminal, pages: self.pdf.0, json, has_appendix: false }
    }
}

/// The picture that the name of a file asks for, also before the suffix of a compression.
fn format_by_suffix(path: Option<&Path>) -> Option<Format> {
    let path = path?;
    let name =
        if Compression::of_suffix(path).is_some() { path.file_stem()?.as_ref() } else { path };
    let format: Format = name.extension()?.to_str()?.to_ascii_lowercase().parse().ok()?;
    format.is_picture().then_some(format)
}

#[derive(Args, Debug)]
#[command(next_help_heading = "Output")]
struct PageFlags {
    /// With --to pdf, the puzzles on a page: 1, 2, 4 or 6 [default: 1]
    #[arg(long, value_name = "P", display_order = 100)]
    per_page: Option<u8>,

    /// With --to pdf, the size of the pages [default: a4]
    #[arg(long, value_name = "SIZE", value_parser = one_of::<Paper>(), display_order = 100)]
    paper: Option<Paper>,

    /// With --to pdf, a TrueType or OpenType font for scripts beyond Latin, Greek and Cyrillic
    #[arg(long, value_name = "FILE", display_order = 100)]
    font: Option<PathBuf>,
}

/// The [`PageFlags`], checked against `--to` and `--output` while the command line is parsed. Clap
/// cannot make one flag depend on the value of another by itself.
#[derive(Debug)]
struct PdfFlags(Pages);

impl FromArgMatches for PdfFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let refuse = |why: &str| clap::Error::raw(ErrorKind::ArgumentConflict, format!("{why}\n"));
        let PageFlags { per_page, paper, font } = PageFlags::from_arg_matches(matches)?;
        let output = OutputFlags::from_arg_matches(matches)?;
        let format = matches.get_one("to").copied().or(format_by_suffix(output.path()));
        let is_pdf = format == Some(Format::Pdf);
        if !is_pdf && (per_page.is_some() || paper.is_some() || font.is_some()) {
            return Err(refuse("--per-page, --paper and --font need --to pdf"));
        } else if is_pdf && output::terminal(output.path()).width.is_some() {
            return Err(refuse("a terminal cannot show a PDF; give -o FILE, or a pipe"));
        }
        let pages = Pages::new(paper.unwrap_or_default(), per_page.unwrap_or(1));
        let pages = pages.ok_or_else(|| refuse("--per-page takes 1, 2, 4 or 6"))?;
        let Some(path) = font else { return Ok(Self(pages)) };
        let pages = with_font(pages, &path);
        pages.map(Self).map_err(|cause| refuse(&format!("--font {}: {cause}", path.display())))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// `pages` with the font in the file `path`, which is kept for as long as the tool runs.
fn with_font(pages: Pages, path: &Path) -> Result<Pages, Failure> {
    /// More than any font takes, though not a device that never ends.
    const MAX_BYTES: u64 = 1 << 28;
    let mut font = Vec::new();
    File::open(path)?.take(MAX_BYTES).read_to_end(&mut font)?;
    Ok(pages.with_font(font.leak())?)
}

impl Args for PdfFlags {
    fn augment_args(command: Command) -> Command {
        PageFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        PageFlags::augment_args_for_update(command)
    }
}
