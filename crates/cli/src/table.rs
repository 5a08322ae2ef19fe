//! `covertlab table`

use std::io::{self, Write};
use std::path::PathBuf;

use covertlab_core::attack::Blocks;
use covertlab_core::ckks::Preset;
use covertlab_core::experiment::{Cell, Row, Strategy, Table, TableReport, TableSettings};
use covertlab_core::verify::Mode;
use covertlab_formats::{csv, parse_blocks};
use covertlab_plot::Look;

use crate::failure::Failure;
use crate::options::{Format, entropy, one_of, svg_path};
use crate::output;
use crate::progress::Bar;

#[derive(clap::Args)]
pub struct Options {
    /// The numbers of blocks in a message, each even
    #[arg(long, value_name = "LIST", value_delimiter = ',', default_value = "2,4,8,16")]
    lambda: Vec<usize>,
    /// Attacks of up to 10 steps, for each lambda
    #[arg(long, value_name = "N", default_value_t = TableSettings::default().trials)]
    trials: u64,
    /// The CKKS parameters
    #[arg(long, value_name = "P", default_value = "reduced", ignore_case = true, value_parser = one_of(&Preset::ALL, Preset::name))]
    preset: Preset,
    /// Run the same code on plain numbers, for an instant answer
    #[arg(long, conflicts_with = "preset")]
    unencrypted: bool,
    /// What the attacker does: change guessed blocks, resend an old response, or add a bias below
    /// epsilon to all blocks
    #[arg(long, default_value = "guess", ignore_case = true, value_parser = one_of(&Strategy::ALL, Strategy::name))]
    strategy: Strategy,
    /// How many random blocks a guessing attacker changes; 0 is the honest run
    #[arg(long, value_name = "half|all|T", default_value = "half", value_parser = blocks)]
    blocks: Blocks,
    /// `strict` also compares the replicas; `paper` is the check as printed
    #[arg(long, default_value = "strict", ignore_case = true, value_parser = one_of(&Mode::ALL, Mode::name))]
    mode: Mode,
    /// Makes the run repeatable, and its keys not secret
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Write the counts for a program to read
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    /// Also draw the rates, with their confidence intervals
    #[arg(long, value_name = "OUT.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,
}

impl Options {
    fn settings(&self) -> TableSettings {
        let mut settings = TableSettings::default();
        settings.lambdas = self.lambda.clone();
        settings.trials = self.trials;
        settings.preset = (!self.unencrypted).then_some(self.preset);
        settings.strategy = self.strategy;
        settings.blocks = self.blocks;
        settings.mode = self.mode;
        settings.seed = self.seed;
        settings
    }
}

fn blocks(text: &str) -> Result<Blocks, String> {
    parse_blocks("blocks", text).map_err(|error| error.cause)
}

pub fn run(options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    let report = count(&options.settings())?;
    let protection = report.ring_degree.map_or("UNENCRYPTED".into(), |degree| {
        output::security(degree, report.security_bits, options.seed.is_some())
    });
    match options.format {
        Some(Format::Csv) => {
            eprintln!("{protection}");
            write!(out, "{}", csv::table(&report))?;
        }
        Some(Format::Json) => output::json(out, &report)?,
        None => {
            writeln!(out, "The step at which an attack is first caught")?;
            writeln!(
                out,
                "{protection}; mode {}, epsilon {:.1e}",
                options.mode.name(),
                report.epsilon
            )?;
            for row in &report.rows {
                write_row(out, row)?;
            }
        }
    }
    if let Some(path) = &options.plot {
        output::save(path, &covertlab_plot::detection_svg(&report, &Look::default()))?;
    }
    Ok(())
}

fn count(settings: &TableSettings) -> Result<TableReport, Failure> {
    let mut bar = Bar::new();
    let mut table = Table::new(settings, entropy()?, &mut bar)?;
    while table.advance()? {
        let report = table.report();
        let trials: u64 = report.rows.iter().map(|row| row.trials).sum();
        bar.show(report.fraction, format!("{trials} trials"));
    }
    Ok(table.report())
}

fn write_row(out: &mut dyn Write, row: &Row) -> io::Result<()> {
    let is_printed = row.cells.iter().any(|cell| cell.printed.is_some());
    writeln!(out, "\nlambda = {}, {} trials", row.lambda, row.trials)?;
    let paper = if is_printed { "   paper %" } else { "" };
    writeln!(out, " step     count    rate %     95 % interval     exact %{paper}")?;
    for cell in &row.cells {
        let Cell { count, rate, low, high, exact, .. } = cell;
        let step = cell.step.map_or("never".into(), |step| step.to_string());
        let [rate, low, high, exact] = [rate, low, high, exact].map(|fraction| fraction * 100.0);
        let printed =
            cell.printed.map_or(String::new(), |printed| format!("{:10.3}", printed * 100.0));
        writeln!(out, "{step:>5}{count:10}{rate:10.3}{low:10.3} to{high:8.3}{exact:9.3}{printed}")?;
    }
    let Row { accepted, verifications, corrupted, largest_accepted_error, .. } = row;
    writeln!(
        out,
        "Accepted {accepted} of {verifications} steps; largest accepted error {largest_accepted_error:.1e}"
    )?;
    let share = 100.0 * *corrupted as f64 / *verifications as f64;
    let exact = 100.0 * row.exact_corrupted;
    writeln!(
        out,
        "Accepted with a corrupted output: {corrupted} ({share:.3} %, exact {exact:.3} %)"
    )
}
