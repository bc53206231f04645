//! The inner loops, two lanes wide as WebAssembly's SIMD is.

use wide::{bytemuck::cast, f64x2};

#[inline(always)]
fn load(values: &[f64], at: usize) -> f64x2 {
    f64x2::from_array([values[at], values[at + 1]])
}

/// Up to eight values, filled out with zeros.
pub fn padded(values: &[f64]) -> [f64x2; 4] {
    let mut block = [0.0; 8];
    match <[f64; 8]>::try_from(values) {
        Ok(whole) => block = whole,
        Err(_) => block[..values.len()].copy_from_slice(values),
    }
    cast(block)
}

/// Applies `map` to `values` in place, eight at a time.
#[inline(always)]
pub fn map_blocks(values: &mut [f64], map: impl Fn([f64x2; 4]) -> [f64x2; 4]) {
    let (blocks, rest) = values.as_chunks_mut::<8>();
    let mut last: [[f64; 8]; 1] = [cast(padded(rest))];
    // One loop serves both, so that `map` is compiled once.
    for part in [blocks, &mut last[..rest.len().min(1)]] {
        part.iter_mut().for_each(|block| *block = cast(map(cast(*block))));
    }
    rest.copy_from_slice(&last[0][..rest.len()]);
}

/// The largest magnitude. A NaN counts as infinite.
pub fn largest(values: &[f64]) -> f64 {
    let (blocks, rest) = values.as_chunks::<4>();
    let (mut top, mut poison) = ([f64x2::ZERO; 2], [f64x2::ZERO; 2]);
    for block in blocks {
        for i in 0..2 {
            let size = load(block, 2 * i).abs();
            top[i] = top[i].fast_max(size);
            poison[i] += size;
        }
    }
    let poison = (poison[0] + poison[1]).reduce_add() + rest.iter().map(|v| v.abs()).sum::<f64>();
    let lanes = top[0].fast_max(top[1]).to_array();
    let top = rest.iter().fold(lanes[0].max(lanes[1]), |top, value| top.max(value.abs()));
    if poison.is_nan() { f64::INFINITY } else { top }
}

/// Σ aᵢ bᵢ.
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let count = a.len().min(b.len());
    let ((a, a_rest), (b, b_rest)) = (a[..count].as_chunks::<8>(), b[..count].as_chunks::<8>());
    let mut sums = [f64x2::ZERO; 4];
    for (a, b) in a.iter().zip(b) {
        for (i, sum) in sums.iter_mut().enumerate() {
            *sum += load(a, 2 * i) * load(b, 2 * i);
        }
    }
    let rest: f64 = a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum();
    ((sums[0] + sums[1]) + (sums[2] + sums[3])).reduce_add() + rest
}

/// Adds Σ factorᵢ rowᵢ to `out`, where row `i` starts at `rows[i * stride]`.
pub fn add_rows(out: &mut [f64], factors: &[f64], rows: &[f64], stride: usize) {
    let mut done = add_columns::<8>(out, 0, factors, rows, stride);
    done = add_columns::<4>(out, done, factors, rows, stride);
    done = add_columns::<1>(out, done, factors, rows, stride);
    if let Some(last) = out.get_mut(done) {
        *last += factors.iter().enumerate().map(|(i, f)| f * rows[i * stride + done]).sum::<f64>();
    }
}

/// Keeps `PAIRS` sums in registers through all the rows.
#[inline(always)]
fn add_columns<const PAIRS: usize>(
    out: &mut [f64],
    mut column: usize,
    factors: &[f64],
    rows: &[f64],
    stride: usize,
) -> usize {
    while column + 2 * PAIRS <= out.len() {
        let target = &mut out[column..column + 2 * PAIRS];
        let mut sums: [f64x2; PAIRS] = std::array::from_fn(|i| load(target, 2 * i));
        let mut start = column;
        for &factor in factors {
            let (row, factor) = (&rows[start..start + 2 * PAIRS], f64x2::splat(factor));
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum += factor * load(row, 2 * i);
            }
            start += stride;
        }
        for (i, sum) in sums.iter().enumerate() {
            target[2 * i..2 * i + 2].copy_from_slice(&sum.to_array());
        }
        column += 2 * PAIRS;
    }
    column
}

/// Replaces each value by its cosine.
pub fn cosines(values: &mut [f64]) {
    map_blocks(values, |block| block.map(f64x2::cos));
}

/// Replaces each of `points` by the value there of a polynomial in powers, of an even count.
pub fn horner(coefficients: &[f64], points: &mut [f64]) {
    // Even and odd powers apart, so that eight sums are in flight.
    map_blocks(points, |x| {
        let (square, mut even, mut odd) = (x.map(|x| x * x), [f64x2::ZERO; 4], [f64x2::ZERO; 4]);
        for pair in coefficients.as_chunks::<2>().0.iter().rev() {
            let (low, high) = (f64x2::splat(pair[0]), f64x2::splat(pair[1]));
            for i in 0..4 {
                (even[i], odd[i]) = (even[i] * square[i] + low, odd[i] * square[i] + high);
            }
        }
        [0, 1, 2, 3].map(|i| even[i] + x[i] * odd[i])
    });
}
