//! The report as one page that loads nothing and runs no script.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::Report;
use crate::{BenchError, chart::Chart, experiments::Section, table::Table};

const TITLE: &str = "sudoku-sat benchmark";

pub(super) fn page(report: &Report) -> Result<String, BenchError> {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (TITLE) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                (overview(report))
                @for (name, found) in &report.sections {
                    section id=(name) { (section(found)?) }
                }
            }
        }
    };
    Ok(page.into_string())
}

fn overview(report: &Report) -> Markup {
    html! {
        h1 { (TITLE) }
        nav { @for (name, section) in &report.sections { a href={ "#" (name) } { (section.title) } } }
        dl { @for (name, fact) in report.facts() { dt { (name) } dd { (fact) } } }
        p { (report.verdict()) }
        @for run in report.harness.summary().bad_runs { p.bad { (run) } }
        @if let Some(targets) = report.target_table() {
            h2 { "Targets" }
            p { (report.unit()) " A capped run gives only a bound, which may leave a target open." }
            (table(&targets))
        }
    }
}

fn section(section: &Section) -> Result<Markup, BenchError> {
    Ok(html! {
        h2 { (section.title) }
        p { (section.about) }
        div.charts { @for chart in &section.charts { (figure(chart.as_ref())?) } }
        (table(&section.table))
    })
}

fn figure(chart: &dyn Chart) -> Result<Markup, BenchError> {
    Ok(html! {
        figure style={ "width: " (chart.size().0) "px" } {
            figcaption { (chart.title()) }
            (PreEscaped(chart.svg()?))
            ul.legend {
                @for (name, pen) in chart.legend() {
                    li { span style={ "border-top: " (pen.css()) } {} (name) }
                }
            }
        }
    })
}

fn table(table: &Table) -> Markup {
    let is_figure = |column| column >= table.labels;
    html! {
        div.scroll { table {
            thead { tr {
                @for (column, heading) in table.headings.iter().enumerate() {
                    th.figure[is_figure(column)] { (heading) }
                }
            } }
            tbody { @for row in &table.rows { tr {
                @for (column, text) in row.iter().enumerate() {
                    td.figure[is_figure(column)] { span class=[tone(text)] { (text) } }
                }
            } } }
        } }
    }
}

/// The class that makes a verdict stand out.
fn tone(text: &str) -> Option<&'static str> {
    match text {
        "met" => Some("good"),
        "missed" | "wrong" | "failed" => Some("bad"),
        "open" | "capped" | "memory-capped" | "unconfirmed" | "unmeasured" => Some("doubtful"),
        _ => None,
    }
}
