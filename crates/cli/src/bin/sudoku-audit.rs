//! The `sudoku-audit` program.

fn main() -> std::process::ExitCode {
    sudoku_sat::main::<sudoku_sat::tools::Audit>()
}
