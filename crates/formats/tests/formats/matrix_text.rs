use covertlab_core::nalgebra::DMatrix;
use covertlab_formats::matrix_text::{parse, write};
use covertlab_testing::seeded;
use proptest::prelude::*;

use crate::assert_refused;

fn matrix<const R: usize, const C: usize>(rows: [[f64; C]; R]) -> DMatrix<f64> {
    DMatrix::from_row_slice(R, C, rows.as_flattened())
}

#[track_caller]
fn assert_reads(field: &str, text: &str, expected: &DMatrix<f64>) {
    assert_eq!(
        &parse(field, text).unwrap_or_else(|error| panic!("{text:?}: {error}")),
        expected,
        "{text:?}"
    );
}

#[test]
fn every_tool_s_form_gives_the_same_matrix() {
    for text in [
        "[1.5 -2 0; 1001 0.25 6]",
        "B = [1.5, -2, ...\n 0; 1001, .25, +6];",
        "B = [1.5 -2 0   % pumps\n     1001 0.25 6];",
        "B = [1.5 -2 ... the pumps [V], 2 of them\n 0; ... 2nd row\n ... slow\n 1001 .25 6];",
        "octave:1> B = [1.5 -2 0; 1001 0.25 6]\nB =\n\n 1.5 -2 0\n 1001 0.25 6\n\noctave:2> ",
        "[1.5 1001; -2 0.25; 0 6]'",
        "[[1.5,-2,0];[1001,0.25,6]]",
        "1.5 -2 0; 1001 0.25 6",
        "1.5, -2, 0;\n1001, 0.25, 6;",
        ">> B\n\nB =\n\n    1.5000   -2.0000         0\n  1001.0000    0.2500    6.0000\n",
        "ans =\n\n   1.0e+03 *\n\n    0.0015   -0.0020         0\n    1.0010    0.00025    0.0060\n",
        "B =\n  1.0e+03 *\n  Columns 1 through 2\n 0.0015 -0.002\n 1.001 0.00025\n\n  Column 3\n 0\n 0.006",
        " Columns 1 and 2:\n\n 1.5 -2\n 1001 0.25\n\n Column 3:\n\n 0\n 6",
        "1e3 * [0.0015 -0.002 0; 1.001 0.00025 0.006]",
        "array([[ 1.500e+00, -2.000e+00,  0.000e+00],\n       [ 1.001e+03,  2.500e-01,  6.000e+00]])",
        "B = np.array([[1.5, -2, 0], [1001, 0.25, 6]], dtype=np.float32)  # pumps",
        "[[ 1.5 -2.\n   0. ]\n [1001. 0.25\n   6. ]]",
        "[[np.float64(1.5), np.float64(-2.0), 0], [1001, 0.25, 6]]",
        "[\n  [\n    1.5,\n    -2,\n    0\n  ],\n  [1001,0.25,6]\n]",
        "1.5\t-2\t0\r\n1001\t0.25\t6\r\n",
        "\t1,5\t-2\t0\t\n\t1001\t0,25\t6\t\n\t\t\t\t\n",
        "\u{feff}1.5,-2,0\n1001,0.25,6",
        "sep=;\n1,5;-2;0;\n1001;0,25;6;\n;;;",
        "1.5; -2; 0\n1001; 0.25; 6",
        "\"1,5\",-2,0\n1001,\"0,25\",6",
        "1,5 -2 0\n1001 0,25 6",
        "1.5\u{a0}\u{2212}2 0\n1001 25e\u{2212}2 6",
    ] {
        assert_reads("plant.B", text, &matrix([[1.5, -2.0, 0.0], [1001.0, 0.25, 6.0]]));
    }
}

#[test]
fn octave_s_diagonal_matrices_are_read() {
    let printout = "Diagonal Matrix\n\n   1.5000        0\n        0   1.5000\n\n";
    for start in ["", "A =\n\n", "octave:3> A\nA =\n\n", ">> 1.5 * eye(2)\nans =\n\n"] {
        assert_reads("plant.A", &format!("{start}{printout}"), &matrix([[1.5, 0.0], [0.0, 1.5]]));
    }
}

#[test]
fn a_flat_list_is_one_row_however_it_wraps() {
    let row = DMatrix::from_element(1, 8, 0.12345678);
    let entries = |count, separator| vec!["0.12345678"; count].join(separator);
    for text in [
        format!("[{}\n {}]", entries(6, " "), entries(2, " ")),
        format!("array([{},\n       {}])", entries(4, ", "), entries(4, ", ")),
        format!("[{},\n {}]", entries(5, ", "), entries(3, ", ")),
    ] {
        assert_reads("plant.C", &text, &row);
    }
}

#[test]
fn the_field_or_the_digits_can_settle_a_doubt() {
    assert_reads("plant.A", "1,5\n2,5", &matrix([[1.0, 5.0], [2.0, 5.0]]));
    assert_reads("plant.x0", "1,5\n2,5", &matrix([[1.5], [2.5]]));
    assert_reads("plant.A", "0,9", &matrix([[0.9]]));
    assert_reads("controller.u0", "6,8;7,76", &matrix([[6.8, 7.76]]));
    assert_reads("plant.x0", "1;2", &matrix([[1.0], [2.0]]));
    assert_reads("plant.B", "0,083\n0,5", &matrix([[0.083], [0.5]]));
    assert_reads("plant.B", "1,234;2\n3;4", &matrix([[1.234, 2.0], [3.0, 4.0]]));
    assert_reads("plant.C", "1,0,0\n0,1,0", &matrix([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]));
}

#[test]
fn doubtful_or_broken_text_says_why() {
    for (text, cause) in [
        ("1,5", "decimal comma"),
        ("1,5\n2,5", "2×2 or 2×1"),
        ("1,5;2,5", "semicolon"),
        ("1,234\t2\n3\t4", "thousands"),
        ("1,234 5,678", "thousands"),
        ("1,234", "ambiguous"),
        ("1.234,5;2\n3;4", "one decimal mark"),
        ("[0,5 1,5; 2,5 3,5]", "decimal comma"),
        ("[1, 2,\n 3, 4]", "line break"),
        ("[1 - 2]", "column 2"),
        ("[1 2; 3]", "1 in row 2"),
        ("1\t\n\t1", "empty cell"),
        ("1,,2", "empty cell"),
        ("5%\t6%", "\"5%\""),
        ("1\t#N/A", "#N/A"),
        ("[1 NaN]", "NaN"),
        ("[1e999]", "1e999"),
        ("[1+2i]", "1+2i"),
        ("[[1. 2. ... 9.]]", "leaves entries out"),
        ("array([1., 2., ..., nan], dtype=float32)", "leaves entries out"),
        (">> A = [1 2]\nB = [3 4]", "brackets"),
        ("[[1. 2.]\n ...\n [3. 4.]]", "leaves rows out"),
        ("[[1, 2], [3, 4]", "brackets"),
        ("[[[1]]]", "brackets"),
        ("-[1 2]", "before"),
        ("[1 2] / 3", "after"),
        ("np.array([1, 2]).reshape(2, 1)", "after"),
        ("np.array([1, 2], dtype=float) * (2)", "after"),
        ("Columns 7 through 8\n1 2", "column 1 is missing"),
        ("A =\n1 2\nB =\n3 4", "\"B\""),
        ("1\nB =\n3", "\"B\""),
        ("5 %\t6 %", "\"%\""),
        ("", "no numbers"),
    ] {
        assert_refused(parse("plant.B", text), "plant.B", cause);
    }
}

#[test]
fn every_spelling_of_a_number_is_read() {
    let read = parse("plant.B", "+.5 007. -0.0e+0 1E3 4.9e-324 1e-999 0e99999999999").unwrap();
    assert_eq!(read.as_slice(), [0.5, 7.0, 0.0, 1e3, 5e-324, 0.0, 0.0]);
    for text in [".", "+-1", "1e", "e1", "1.2.3", "1e1.5", "1e999", "0x10", "-nan"] {
        assert!(parse("plant.B", text).is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn numbers_read_as_the_standard_library_reads_them(text in "[+-]?0{0,2}[0-9]{0,20}\\.?[0-9]{0,20}([eE][+-]?[0-9]{0,3})?") {
        let expected = text.parse::<f64>().ok().filter(|number| number.is_finite());
        prop_assert_eq!(parse("plant.B", &text).ok().map(|matrix| matrix[0]), expected);
    }

    #[test]
    fn written_text_reads_back_exactly(rows in 1..5_usize, columns in 1..5_usize, entries in any::<[f64; 16]>()) {
        let matrix = DMatrix::from_row_slice(rows, columns, &entries[..rows * columns]);
        prop_assert_eq!(parse("plant.B", &write(&matrix)).unwrap(), matrix);
    }
}
