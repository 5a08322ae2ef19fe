//! A controller as the one linear map that is outsourced.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use nalgebra::{DMatrix, DVector};

use super::{Controller, Dynamics, rescaled};
use crate::linalg::{DiagonalMatrix, Layout, max_norm, padded_product};

/// The function `h`, made linear by taking the offset as an input:
///
/// ```text
/// [ u_c ]   [ -K  H  I ] [ y  ]
/// [ xc+ ] = [  G  F  0 ] [ xc ]
///                        [ u0 ]
/// ```
///
/// Both sides are padded with zeros to one block, whose length is a power of two. A block holds
/// each entry divided by its unit, and this type is where signals cross between the two.
#[derive(Clone, Debug)]
pub(crate) struct Law {
    matrix: DMatrix<f64>,
    u0: DVector<f64>,
    pub(crate) xc0: Vec<f64>,
    pub(crate) request_units: DVector<f64>,
    pub(crate) response_units: DVector<f64>,
}

impl Law {
    /// With every unit 1.
    pub(crate) fn new(controller: &Controller) -> Self {
        let Dynamics { f, g, h, xc0 } = controller.dynamics_or_empty();
        let ((m, p), states) = (controller.k.shape(), xc0.len());
        let mut matrix = DMatrix::zeros(m + states, p + states + m);
        let blocks = [
            ((0, 0), -&controller.k),
            ((0, p), h),
            ((0, p + states), DMatrix::identity(m, m)),
            ((m, 0), g),
            ((m, p), f),
        ];
        for (corner, block) in blocks.iter().filter(|(_, block)| !block.is_empty()) {
            matrix.view_mut(*corner, block.shape()).copy_from(block);
        }
        Self {
            u0: controller.u0.clone(),
            xc0: xc0.as_slice().to_vec(),
            request_units: DVector::repeat(matrix.ncols(), 1.0),
            response_units: DVector::repeat(matrix.nrows(), 1.0),
            matrix,
        }
    }

    pub(crate) fn in_units(
        self,
        request_units: DVector<f64>,
        response_units: DVector<f64>,
    ) -> Self {
        let to = response_units.component_div(&self.response_units);
        let matrix = rescaled(&self.matrix, &to, &request_units.component_div(&self.request_units));
        Self { matrix, request_units, response_units, ..self }
    }

    /// The same law, with every gain on `y` larger by the fraction `relative`.
    pub(crate) fn with_gain_error(&self, relative: f64) -> Self {
        let mut wrong = self.clone();
        wrong.matrix.columns_mut(0, self.outputs()).scale_mut(1.0 + relative);
        wrong
    }

    /// From block to block, without the padding.
    pub(crate) fn matrix(&self) -> &DMatrix<f64> {
        &self.matrix
    }

    pub(crate) fn stride(&self) -> usize {
        self.matrix.ncols().next_power_of_two()
    }

    pub(crate) fn inputs(&self) -> usize {
        self.u0.len()
    }

    pub(crate) fn outputs(&self) -> usize {
        self.signals() - self.xc0.len()
    }

    /// How many entries of a request vary: those of `y` and `xc`.
    pub(crate) fn signals(&self) -> usize {
        self.matrix.ncols() - self.u0.len()
    }

    /// The block `[y; xc; u0]`.
    pub(crate) fn request(&self, y: &[f64], xc: &[f64]) -> Vec<f64> {
        let entries = y.iter().chain(xc).chain(&self.u0).zip(&self.request_units);
        let entries = entries.map(|(value, unit)| value / unit);
        entries.chain(core::iter::repeat(0.0)).take(self.stride()).collect()
    }

    /// `y`, from a block of the request.
    pub(crate) fn measurement(&self, request: &[f64]) -> Vec<f64> {
        let entries = request[..self.outputs()].iter().zip(&self.request_units);
        entries.map(|(value, unit)| value * unit).collect()
    }

    /// `u_c` and the next `xc`, from a block of the response.
    pub(crate) fn split(&self, response: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let mut entries =
            response.iter().zip(&self.response_units).map(|(value, unit)| value * unit);
        (entries.by_ref().take(self.inputs()).collect(), entries.collect())
    }

    /// `h`, in the clear.
    pub(crate) fn apply(&self, request: &[f64]) -> Vec<f64> {
        padded_product(&self.matrix, request, self.stride())
    }

    /// The largest factor by which `h` can grow the max-norm.
    pub(crate) fn gain(&self) -> f64 {
        max_norm(self.matrix.row_iter().map(|row| row.iter().map(|x| libm::fabs(*x)).sum()))
    }

    /// The diagonals that the dimensions alone allow to be non-zero.
    pub(crate) fn band(&self) -> RangeInclusive<isize> {
        1 - self.matrix.nrows() as isize..=self.signals() as isize
    }

    /// `kron(I, h)`: the same map on every block, with no more diagonals than for one.
    pub(crate) fn lifted(&self, layout: Layout) -> DiagonalMatrix<Vec<f64>> {
        DiagonalMatrix::block_diagonal(&self.matrix, self.band(), layout)
    }
}
