//! Drawing on a real canvas.

use covertlab_wasm::plot::Plot;
use wasm_bindgen::JsCast;
use wasm_bindgen_test::wasm_bindgen_test;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::{fixture, get, ignore_progress, json, start};

const FRAME: &str = r#"{"start": -20, "end": 30, "alarm_threshold": 0.05, "states": [], "inputs": [], "outputs": ["y1", "y2"]}"#;
const LOOK: &str =
    r#"{"width": 500, "height": 300, "font_size": 14, "theme": "light", "corner": 0}"#;
const PLANT_BLUE: [u8; 4] = [0x0a, 0x66, 0xb0, 0xff];

/// How many pixels have the plant's colour when `plot` is drawn at `scale`.
fn blue_pixels(plot: &Plot, scale: u32) -> usize {
    let document = web_sys::window().unwrap().document().unwrap();
    let canvas: HtmlCanvasElement = document.create_element("canvas").unwrap().unchecked_into();
    canvas.set_width(500 * scale);
    canvas.set_height(300 * scale);
    plot.draw(canvas.clone(), json(LOOK), scale.into(), false).unwrap();
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d").unwrap().unwrap().unchecked_into();
    let image =
        context.get_image_data(0.0, 0.0, canvas.width().into(), canvas.height().into()).unwrap();
    image.data().chunks(4).filter(|&pixel| pixel == PLANT_BLUE).count()
}

#[wasm_bindgen_test]
fn a_run_is_drawn_with_as_many_pixels_as_the_screen_has() {
    let mut plot = Plot::trajectory("outputs".into(), json(FRAME), None).unwrap();
    let legend_only = blue_pixels(&plot, 2);
    let mut run = start(fixture!("tank-covert").0, "{}");
    while !run.finished() {
        plot.push(run.step(None, ignore_progress()).unwrap()).unwrap();
    }
    let (at_two, at_four) = (blue_pixels(&plot, 2), blue_pixels(&plot, 4));
    assert!(at_two > 5 * legend_only, "{at_two} against {legend_only}");
    assert!(at_four > 3 * at_two, "{at_four} against {at_two}");
    assert_eq!(get(&plot.readout(23).unwrap(), "heading"), "k = 3, attack");
}
