//! Charts on a canvas.

use covertlab_core::Error;
use covertlab_plot::{Chart, Detection, Emphasis, StepResponse, Trajectory};
use plotters::drawing::IntoDrawingArea;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use crate::convert::{Result, from_js, to_js};

enum Content {
    Trajectory(Trajectory),
    Detection(Detection),
    Response(StepResponse),
}

/// A chart and its data.
#[wasm_bindgen]
pub struct Plot(Content);

#[wasm_bindgen]
impl Plot {
    /// An empty chart of one quantity of a run.
    pub fn trajectory(
        #[wasm_bindgen(unchecked_param_type = "T.Quantity")] quantity: JsValue,
        #[wasm_bindgen(unchecked_param_type = "T.Frame")] frame: JsValue,
        title: Option<String>,
    ) -> Result<Self> {
        let mut trajectory = Trajectory::new(from_js(quantity)?, &from_js(frame)?);
        trajectory.title = title;
        Ok(Self(Content::Trajectory(trajectory)))
    }

    /// An empty chart of a run's outputs against those that its detector expects.
    #[wasm_bindgen(js_name = expectedOutputs)]
    pub fn expected_outputs(
        #[wasm_bindgen(unchecked_param_type = "T.Frame")] frame: JsValue,
    ) -> Result<Self> {
        Ok(Self(Content::Trajectory(Trajectory::expected_outputs(&from_js(frame)?))))
    }

    /// The chart of a detection experiment.
    pub fn detection(
        #[wasm_bindgen(unchecked_param_type = "T.TableReport")] report: JsValue,
    ) -> Result<Self> {
        Ok(Self(Content::Detection(Detection(from_js(report)?))))
    }

    /// The chart of a learned model's response to a step in `input`, in some of the outputs.
    #[wasm_bindgen(js_name = stepResponse)]
    pub fn step_response(
        #[wasm_bindgen(unchecked_param_type = "T.Fit")] fit: JsValue,
        #[wasm_bindgen(unchecked_param_type = "T.Frame")] frame: JsValue,
        input: usize,
        first_output: usize,
        outputs: usize,
    ) -> Result<Self> {
        let outputs = first_output..first_output + outputs;
        let response = StepResponse::new(&from_js(fit)?, &from_js(frame)?, input, outputs);
        Ok(Self(Content::Response(response)))
    }

    /// Gives a trajectory the thresholds, limits and tanks of its run's plan.
    #[wasm_bindgen(js_name = setLimits)]
    pub fn set_limits(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Plan")] plan: JsValue,
    ) -> Result<()> {
        if let Content::Trajectory(trajectory) = &mut self.0 {
            trajectory.set_limits(&from_js(plan)?);
        }
        Ok(())
    }

    /// Appends a step to a trajectory.
    pub fn push(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Step")] step: JsValue,
    ) -> Result<()> {
        if let Content::Trajectory(trajectory) = &mut self.0 {
            trajectory.push_sample(&from_js(step)?);
        }
        Ok(())
    }

    /// Sets a trajectory's marked step, and which of its signals are drawn.
    pub fn focus(&mut self, cursor: Option<usize>, first_signal: usize, signals: usize) {
        if let Content::Trajectory(trajectory) = &mut self.0 {
            trajectory.cursor = cursor;
            trajectory.shown = first_signal..first_signal + signals;
        }
    }

    /// Brings out what a coloured word of this meaning stands for, if a trajectory has it.
    pub fn emphasize(&mut self, meaning: Option<String>) {
        if let Content::Trajectory(trajectory) = &mut self.0 {
            trajectory.emphasis = match meaning.as_deref() {
                Some("plant") => Some(Emphasis::Actual),
                Some("belief") => Some(Emphasis::Believed),
                Some("attack") => Some(Emphasis::Attack),
                _ => None,
            };
        }
    }

    /// Draws on `canvas`, which has `scale` pixels to a CSS pixel.
    #[wasm_bindgen(unchecked_return_type = "T.Columns")]
    pub fn draw(
        &self,
        canvas: HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "T.Look")] look: JsValue,
        scale: f64,
        opaque: bool,
    ) -> Result {
        let refused = || Error::new("", "this browser does not let the page draw on a canvas");
        let context = canvas.get_context("2d").ok().flatten().ok_or_else(refused)?;
        let context: CanvasRenderingContext2d = context.unchecked_into();
        let mut figure = self.chart().figure(&from_js(look)?);
        figure.fit_type(|text, font| {
            context.set_font(font);
            context.measure_text(text).map_or(0.0, |metrics| metrics.width())
        });
        let area =
            CanvasBackend::with_canvas_object(canvas).ok_or_else(refused)?.into_drawing_area();
        let drawn = if opaque { figure.draw_page(&area, scale) } else { figure.draw(&area, scale) };
        drawn.map_err(|_| refused())?;
        to_js(&figure.columns())
    }

    /// The chart as an SVG document.
    pub fn svg(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Look")] look: JsValue,
    ) -> Result<String> {
        Ok(self.chart().svg(&from_js(look)?))
    }

    /// The chart in words.
    pub fn description(&self) -> String {
        self.chart().description()
    }

    /// The values in one column.
    #[wasm_bindgen(unchecked_return_type = "T.Readout | null")]
    pub fn readout(&self, column: usize) -> Result {
        to_js(&self.chart().readout(column))
    }

    fn chart(&self) -> &dyn Chart {
        match &self.0 {
            Content::Trajectory(trajectory) => trajectory,
            Content::Detection(detection) => detection,
            Content::Response(response) => response,
        }
    }
}
