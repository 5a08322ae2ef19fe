//! The parts that charts are made of. Lengths are in CSS pixels until a figure is drawn.

mod axis;
mod figure;
mod legend;
mod look;
mod render;
pub(crate) mod text;

pub(crate) use axis::{Area, Scale};
pub(crate) use figure::{Align, Pen, Point, Symbol};
pub use figure::{Columns, Figure};
pub(crate) use legend::{Entry, Swatch, header};
pub(crate) use look::Palette;
pub use look::{Look, Theme};
pub(crate) use render::svg_document;
