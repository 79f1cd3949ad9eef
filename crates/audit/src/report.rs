//! An audit in words. The first line is the verdict alone.

use std::fmt::{self, Formatter};

use sudoku_puzzle::{Board, Rules};

use crate::{
    Audit, Culprit, Findings, Loose, Summary, Tight, Verdict, drawing::draw, statement::abridged,
};

/// The most clauses that are spelt out.
const SHOWN: usize = 12;

impl fmt::Display for Audit {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (verdict, board) = (self.findings.verdict(), self.puzzle.board());
        writeln!(f, "{verdict}\n{}", meaning(&self.findings))?;
        writeln!(f, "It was read as {}, numbered {}.", self.grids(), self.variables)?;
        self.remarks.iter().try_for_each(|remark| writeln!(f, "{remark}"))?;
        if let Some(fault) = &self.header {
            writeln!(f, "On line {}, {fault}.", fault.line)?;
        }
        match verdict {
            Verdict::Exact => summary(f, &self.summary)?,
            _ => evidence(f, board, &self.findings)?,
        }
        let Some(bare) = self.without_clues.as_ref().filter(|it| it.verdict() != verdict) else {
            return Ok(());
        };
        write!(f, "\nWithout its clues it is {}. ", bare.verdict())?;
        if bare.verdict() == Verdict::Unknown {
            writeln!(f, "{}", meaning(bare))
        } else if self.summary.is_simplified {
            writeln!(f, "That is no fault, since it was simplified by these clues.")
        } else {
            writeln!(
                f,
                "Unless it was simplified by them, they hide a mistake\nthat another puzzle would show."
            )?;
            let mut news = bare.clone();
            news.loose.take_if(|_| self.findings.loose.is_some());
            news.tight.take_if(|_| self.findings.tight.is_some());
            evidence(f, board, &news)
        }
    }
}

impl Audit {
    /// As in "one 9x9 grid with 3x3 boxes and 30 clues".
    fn grids(&self) -> String {
        let (board, shape) = (self.puzzle.board(), self.puzzle.board().shape());
        let mut traits = Vec::new();
        traits.extend(shape.has_boxes().then(|| format!("{} boxes", shape.box_shape())));
        traits.extend(shape.regions().map(|_| "regions".to_owned()));
        traits
            .extend((shape.rules() != Rules::CLASSIC).then(|| format!("rules {}", shape.rules())));
        traits.extend(
            Some(board.markings().len()).filter(|&it| it > 0).map(|it| count(it, "marking")),
        );
        let (size, clues) = (shape.size(), count(self.puzzle.clues().count(), "clue"));
        let grids = count(shape.grids(), &format!("{size}x{size} grid"));
        match traits.is_empty() {
            true => format!("{grids} with {clues}"),
            false => format!("{grids} with {} and {clues}", traits.join(", ")),
        }
    }
}

fn meaning(findings: &Findings) -> String {
    let settled = |known, yes: &str, no: &str| match known {
        Some(true) => format!("It is proved that {yes}."),
        Some(false) => format!("It is proved that {no}."),
        None => format!("Whether {yes} is not settled."),
    };
    match findings.verdict() {
        Verdict::Exact => {
            "The formula's models are the puzzle's solutions, no more and no fewer.".into()
        }
        Verdict::Loose => "The formula allows too much: it has a model that breaks a rule.".into(),
        Verdict::Tight => "The formula forbids too much: a solution is no model of it.".into(),
        Verdict::Wrong => {
            "The formula allows a grid that breaks a rule, and forbids a solution.".into()
        }
        Verdict::Unknown => format!(
            "{} {}",
            settled(findings.is_loose(), "a model breaks a rule", "every model is a solution"),
            settled(findings.is_tight(), "a solution is forbidden", "every solution is a model"),
        ),
    }
}

fn summary(f: &mut Formatter<'_>, summary: &Summary) -> fmt::Result {
    match summary.encoding {
        Some(encoding) => write!(f, "\nThis is the {encoding} encoding")?,
        None => write!(f, "\nThis is none of the four usual encodings")?,
    }
    if let Some(amo) = summary.amo.filter(|_| summary.encoding.is_some()) {
        write!(f, ", with {amo} \"at most one\"")?;
    }
    writeln!(f, ". It has {}.\n", count(summary.helpers, "helper"))?;
    writeln!(f, "  {:<28}{:>9}{:>12}", "kind of clause", "clauses", "duplicates")?;
    for kind in &summary.kinds {
        let spare = if kind.is_redundant { "  redundant" } else { "" };
        writeln!(f, "  {:<28}{:>9}{:>12}{spare}", kind.name, kind.clauses, kind.duplicates)?;
    }
    if summary.kinds.iter().any(|kind| kind.is_redundant) {
        writeln!(
            f,
            "\nRedundant clauses follow from the others. They are no fault, and often help a solver."
        )?;
    }
    Ok(())
}

fn evidence(f: &mut Formatter<'_>, board: &Board, findings: &Findings) -> fmt::Result {
    findings.loose.iter().try_for_each(|it| loose(f, board, it))?;
    findings.tight.iter().try_for_each(|it| tight(f, board, it))
}

fn loose(f: &mut Formatter<'_>, board: &Board, loose: &Loose) -> fmt::Result {
    writeln!(f, "\nThis model satisfies every clause, but {}:", loose.rule)?;
    writeln!(f, "{}", draw(board, &loose.model, &loose.cells))?;
    writeln!(f, "Missing{}:", if loose.is_complete { "" } else { ", and perhaps more" })?;
    loose.missing.iter().flat_map(|it| it.lines()).try_for_each(|line| writeln!(f, "  {line}"))
}

fn tight(f: &mut Formatter<'_>, board: &Board, tight: &Tight) -> fmt::Result {
    let values: Vec<_> = board.cells().map(|cell| vec![tight.solution.value(cell)]).collect();
    writeln!(f, "\nThis grid solves the puzzle, but is no model:\n{}", draw(board, &values, &[]))?;
    let (shown, others): (Vec<&Culprit>, Vec<&Culprit>) =
        tight.clauses.iter().partition(|culprit| culprit.forbids_the_solution);
    writeln!(f, "It is forbidden by {}:", count(shown.len(), "clause"))?;
    for Culprit { line, text, is_blocking, .. } in shown.iter().take(SHOWN) {
        let text = if text.is_empty() {
            "an empty clause, which is never true; is there a stray 0?"
        } else {
            text
        };
        writeln!(f, "  line {line}: {text}")?;
        if *is_blocking {
            writeln!(f, "    This is a blocking clause: it only blocks this one solution.")?;
        }
    }
    let lines = |culprits: &[&Culprit]| {
        let numbers = abridged(culprits.iter().map(|it| it.line.to_string()).collect(), ", ");
        format!("line{} {numbers}", if culprits.len() == 1 { "" } else { "s" })
    };
    if shown.len() > SHOWN {
        writeln!(f, "  and {}", lines(&shown[SHOWN..]))?;
    }
    if !others.is_empty() {
        let blocking =
            if others.iter().all(|it| it.is_blocking) { "blocking clause" } else { "clause" };
        writeln!(
            f,
            "Other solutions are forbidden by {}: {}.",
            count(others.len(), blocking),
            lines(&others)
        )?;
    }
    if tight.is_complete { Ok(()) } else { writeln!(f, "More clauses may be at fault.") }
}

fn count(number: usize, thing: &str) -> String {
    match number {
        0 => format!("no {thing}s"),
        1 => format!("one {thing}"),
        _ => format!("{number} {thing}s"),
    }
}
