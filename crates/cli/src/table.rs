//! `covertlab table`

use std::io::{self, Write};
use std::path::PathBuf;

use bytesize::ByteSize;
use covertlab_core::Error;
use covertlab_core::attack::{Blocks, Targeting};
use covertlab_core::ckks::Preset;
use covertlab_core::experiment::{Cell, Row, Strategy, Table, TableReport, TableSettings};
use covertlab_core::verify::Mode;
use covertlab_formats::{csv, parse_blocks};
use covertlab_plot::Look;
use serde::Serialize;

use crate::failure::Failure;
use crate::options::{Format, entropy, one_of, svg_path};
use crate::output;
use crate::progress::Bar;

#[derive(clap::Args)]
pub struct Options {
    /// The numbers of blocks in a message, each even, or 1 for checksums alone [default: 2,4,8,16;
    /// 4 for area; 4,6,16 for select]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    lambda: Option<Vec<usize>>,
    /// Attacks of up to 10 steps, for each lambda [default: 100000; 100 for select on ciphertexts]
    #[arg(long, value_name = "N")]
    trials: Option<u64>,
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
    /// How the attacker finds the payload: by guessing, with one level (lambda = 4), or by
    /// comparing the blocks of deep requests
    #[arg(long, default_value = "guess", ignore_case = true, value_parser = one_of(Targeting::ALL, Targeting::name))]
    targeting: Targeting,
    /// How many random blocks a guessing attacker changes; 0 is the honest run
    #[arg(long, value_name = "half|all|T", default_value = "half", value_parser = blocks)]
    blocks: Blocks,
    /// `strict` also compares the replicas; `paper` is the check as printed
    #[arg(long, default_value = "strict", ignore_case = true, value_parser = one_of(&Mode::ALL, Mode::name))]
    mode: Mode,
    /// How many secret checksums each response must also pass
    #[arg(long, value_name = "R", default_value_t = 0)]
    checksums: usize,
    /// The length of the bias, in epsilons [default: half of epsilon on each input]
    #[arg(long, value_name = "EPSILONS", allow_negative_numbers = true)]
    change: Option<f64>,
    /// The cloud lies: its gain is too large by this fraction. Add `--blocks 0` to see it alone
    #[arg(long, value_name = "FRACTION", default_value_t = 0.0, allow_negative_numbers = true)]
    gain_error: f64,
    /// Refuse settings that would need more memory than this
    #[arg(long, value_name = "SIZE", default_value = "8GiB")]
    memory_limit: ByteSize,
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
        let (lambdas, trials) = match self.targeting {
            Targeting::Area => (vec![4], settings.trials),
            // Each of its steps takes some twenty products.
            Targeting::Select => {
                (vec![4, 6, 16], if self.unencrypted { settings.trials } else { 100 })
            }
            _ => (settings.lambdas, settings.trials),
        };
        settings.lambdas = self.lambda.clone().unwrap_or(lambdas);
        settings.trials = self.trials.unwrap_or(trials);
        settings.preset = (!self.unencrypted).then_some(self.preset);
        settings.strategy = self.strategy;
        settings.blocks = self.blocks;
        settings.mode = self.mode;
        settings.seed = self.seed;
        settings.targeting = self.targeting;
        settings.checksums = self.checksums;
        settings.change = self.change;
        settings.gain_error = self.gain_error;
        settings.memory_limit = self.memory_limit.as_u64();
        settings
    }

    fn attacker(&self) -> String {
        let on_the_network = match (self.strategy, self.targeting, self.blocks) {
            (Strategy::Replay, ..) => "resends an old response".into(),
            (Strategy::Bias, ..) => match self.change {
                Some(change) => format!("adds a change of {change:?} epsilon to every block"),
                None => "adds half of epsilon to every block".into(),
            },
            (_, Targeting::Area, _) => {
                "the area forger, with two products on minimal requests".into()
            }
            (_, Targeting::Select, _) => {
                "the select forger, which compares the blocks of deep requests".into()
            }
            (.., Blocks::Half) => "guesses half of the blocks, as in the paper".into(),
            (.., Blocks::All) => "changes every block".into(),
            (.., Blocks::Count(0)) => "none on the network".into(),
            (.., Blocks::Count(count)) => format!("guesses {}", output::counted(count, "block")),
        };
        match self.gain_error {
            0.0 => on_the_network,
            error => format!("{on_the_network}; the cloud multiplies its gain by 1 + {error:?}"),
        }
    }
}

#[derive(Serialize)]
struct Report<'a> {
    attacker: String,
    checksums: usize,
    #[serde(flatten)]
    table: &'a TableReport,
}

fn blocks(text: &str) -> Result<Blocks, String> {
    parse_blocks("blocks", text).map_err(|error| error.cause)
}

pub fn run(options: &Options, out: &mut dyn Write) -> Result<(), Failure> {
    if options.targeting != Targeting::Guess && options.blocks != Blocks::Half {
        return Err(
            Error::new("blocks", "is for an attacker who guesses; a forger finds its own").into()
        );
    }
    let report = count(&options.settings())?;
    let protection = report.ring_degree.map_or("UNENCRYPTED".into(), |degree| {
        output::security(degree, report.security_bits, options.seed.is_some())
    });
    let (attacker, checksums) = (options.attacker(), options.checksums);
    match options.format {
        Some(Format::Csv) => {
            eprintln!("{protection}\nAttacker: {attacker}");
            write!(out, "{}", csv::table(&report))?;
        }
        Some(Format::Json) => output::json(out, &Report { attacker, checksums, table: &report })?,
        None => {
            writeln!(out, "The step at which an attack is first caught")?;
            writeln!(out, "Attacker: {attacker}")?;
            let mut check = format!("mode {}", options.mode.name());
            if checksums > 0 {
                check += &format!(", {}", output::counted(checksums, "secret checksum"));
            }
            writeln!(out, "{protection}; {check}, epsilon {:.1e}", report.epsilon)?;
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
    let alone = if row.lambda == 1 { " (checksums alone)" } else { "" };
    let (unknown, exact) =
        if row.has_exact { ("", "     exact %") } else { ("; no exact values are known", "") };
    writeln!(out, "\nlambda = {}{alone}, {} trials{unknown}", row.lambda, row.trials)?;
    let paper = if is_printed { "   paper %" } else { "" };
    writeln!(out, " step     count    rate %     95 % interval{exact}{paper}")?;
    for cell in &row.cells {
        let Cell { count, rate, low, high, exact, .. } = cell;
        let step = cell.step.map_or("never".into(), |step| step.to_string());
        let [rate, low, high, exact] = [rate, low, high, exact].map(|fraction| fraction * 100.0);
        let exact = if row.has_exact { format!("{exact:9.3}") } else { String::new() };
        let printed =
            cell.printed.map_or(String::new(), |printed| format!("{:10.3}", printed * 100.0));
        writeln!(out, "{step:>5}{count:10}{rate:10.3}{low:10.3} to{high:8.3}{exact}{printed}")?;
    }
    let Row { accepted, verifications, corrupted, largest_accepted_error, .. } = row;
    writeln!(
        out,
        "Accepted {accepted} of {verifications} steps; largest accepted error {largest_accepted_error:.1e}"
    )?;
    let share = 100.0 * *corrupted as f64 / *verifications as f64;
    let exact = row.has_exact.then(|| format!(", exact {:.3} %", 100.0 * row.exact_corrupted));
    let exact = exact.unwrap_or_default();
    writeln!(out, "Accepted with a corrupted output: {corrupted} ({share:.3} %{exact})")
}
