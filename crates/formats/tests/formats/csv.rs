use covertlab_formats::csv::{Headings, RunRow, run_header};
use serde_json::json;

use crate::{example_with, read};

#[test]
fn names_cannot_become_formulas_or_cells() {
    let signals = json!({"states": ["=1+1", "a\",\n@b;=c"], "inputs": [""]});
    let file = read(&example_with("motor-pi", &[("signals", signals)])).unwrap();
    let rest = "u1,uc1,y1,yc1,residual,alarm,verdict\n";
    assert_eq!(run_header(&file, Headings::Fixed), format!("k,x1,x2,{rest}"));
    let named = r#"k,"x1 (=1+1)","x2 (a"",' @b;'=c)","#;
    assert_eq!(run_header(&file, Headings::Named), format!("{named}{rest}"));
}

#[test]
fn a_row_keeps_every_digit_and_leaves_a_rejected_input_empty() {
    let row = RunRow {
        k: -2,
        x: &[0.1 + 0.2],
        u: None,
        uc: &[1.0, -0.0],
        y: &[2.5],
        yc: &[-3.0],
        residual: 1e-12,
        alarm: true,
        accepted: Some(false),
    };
    assert_eq!(row.line(), "-2,0.30000000000000004,,,1,0,2.5,-3,1e-12,1,rejected\n");
}
