//! Draws figures with plotters.

use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::figure::Mark;
use super::{Align, Figure, Look, Pen, Point, text};

type Drawn<DB> = Result<(), DrawingAreaErrorKind<<DB as DrawingBackend>::ErrorType>>;

/// Plotters' coordinates are whole numbers, so an SVG gets this many units to the pixel.
const SVG_UNITS: f64 = 8.0;
/// The SVG backend divides every font size by this.
const SVG_FONT_DIVISOR: f64 = 1.24;
/// Each dash is a path of its own, so a long, jagged line gets longer dashes rather than more.
const MOST_DASHES: f64 = 500.0;

impl Figure {
    /// Draws the figure, with no background, at `scale` of the backend's units to a CSS pixel.
    pub fn draw<DB: DrawingBackend>(&self, area: &DrawingArea<DB, Shift>, scale: f64) -> Drawn<DB> {
        self.draw_with_type_scale(area, scale, scale)
    }

    /// Fills `area` with the theme's background, and draws the figure inside a margin of one em.
    pub fn draw_page<DB: DrawingBackend>(
        &self,
        area: &DrawingArea<DB, Shift>,
        scale: f64,
    ) -> Drawn<DB> {
        area.fill(&self.palette.background)?;
        let margin = (self.em() * scale) as u32;
        self.draw(&area.margin(margin, 0, margin, 0), scale)
    }

    fn draw_with_type_scale<DB: DrawingBackend>(
        &self,
        area: &DrawingArea<DB, Shift>,
        scale: f64,
        type_scale: f64,
    ) -> Drawn<DB> {
        let place = |&(x, y): &Point| ((x * scale).round() as i32, (y * scale).round() as i32);
        let path = |points: &[Point]| points.iter().map(place).collect::<Vec<_>>();
        let circle = |at, radius: &f64, style: ShapeStyle| {
            area.draw(&Circle::new(place(at), (radius * scale).round() as i32, style))
        };
        self.marks.iter().try_for_each(|mark| match mark {
            Mark::Line(points, pen) => stroke(area, path(points), pen, self.em() * scale),
            Mark::Polygon(points, color) => area.draw(&Polygon::new(path(points), color)),
            Mark::Disc(at, radius, color) => circle(at, radius, color.filled()),
            Mark::Ring(at, radius, pen) => circle(at, radius, pen.style(self.em() * scale)),
            Mark::Text { text, at, align, size, color, bold } => {
                let weight = if *bold { FontStyle::Bold } else { FontStyle::Normal };
                let size = (size * self.em() * type_scale).round();
                let font = FontDesc::new(FontFamily::Name(text::FAMILY), size, weight);
                let side = match align {
                    Align::Start => HPos::Left,
                    Align::Middle => HPos::Center,
                    Align::End => HPos::Right,
                };
                area.draw_text(
                    text,
                    &font.color(color).pos(Pos::new(side, VPos::Center)),
                    place(at),
                )
            }
        })
    }
}

impl Pen {
    fn style(&self, em: f64) -> ShapeStyle {
        self.color.stroke_width((self.width * em).round().max(1.0) as u32)
    }
}

fn stroke<DB: DrawingBackend>(
    area: &DrawingArea<DB, Shift>,
    path: Vec<(i32, i32)>,
    pen: &Pen,
    em: f64,
) -> Drawn<DB> {
    let style = pen.style(em);
    let Some((dash, gap)) = pen.dash else {
        return area.draw(&PathElement::new(path, style));
    };
    let distance = |ends: &[(i32, i32)]| {
        (f64::from(ends[1].0 - ends[0].0)).hypot(f64::from(ends[1].1 - ends[0].1))
    };
    let length: f64 = path.windows(2).map(distance).sum();
    let unit = em.max(length / (dash + gap) / MOST_DASHES);
    area.draw(&DashedPathElement::new(
        path,
        (dash * unit).ceil() as u32,
        (gap * unit).ceil() as u32,
        style,
    ))
}

/// An SVG document with `figures` one below the other, inside a margin.
pub(crate) fn svg_document(figures: &[Figure], look: &Look, description: &str) -> String {
    let margin = look.font_size;
    let width = look.width + 2.0 * margin;
    let height = figures.iter().map(|figure| figure.look.height + margin).sum::<f64>() + margin;
    let units = |length: f64| (length * SVG_UNITS).round() as u32;

    let mut drawing = String::new();
    {
        let page = SVGBackend::with_string(&mut drawing, (units(width), units(height)))
            .into_drawing_area();
        let mut top = margin;
        // Writing to a string cannot fail.
        let _ = page.fill(&look.theme.palette().background);
        for figure in figures {
            let area = page.margin(units(top), 0, units(margin), 0);
            let _ = figure.draw_with_type_scale(&area, SVG_UNITS, SVG_UNITS * SVG_FONT_DIVISOR);
            top += figure.look.height + margin;
        }
    }

    // The backend's own root element knows neither the size on paper nor the description.
    let body = drawing.split_once('>').map_or("</svg>", |(_, body)| body);
    let description = text::printable(description.chars())
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" viewBox=\"0 0 {} {}\" \
         role=\"img\" stroke-linejoin=\"round\">\n<desc>{description}</desc>{body}",
        units(width),
        units(height),
    )
}
