//! Cross approximation: a few fibres along z span all the others.

use super::sampler::Sampler;
use crate::formula::Point;
use crate::profile::Mesh;
use crate::profile::landmarks::scattered;
use crate::special::vector::{add_rows, largest};

/// A function of z at the nodes.
pub struct Height {
    /// The node at which it is 1, and all later heights are 0.
    pivot: usize,
    pub values: Vec<f64>,
}

impl Height {
    fn remove_from(&self, fibre: &mut [f64]) {
        let factor = -fibre[self.pivot];
        add_rows(fibre, &[factor], &self.values, 0);
    }
}

/// Heights that span the fibres to within `target`, or `most` of them. It stops once a whole batch
/// of new fibres needs no more.
pub fn heights(
    sampler: &Sampler,
    meshes: &[Mesh; 3],
    probes: &[Point],
    target: f64,
    most: usize,
) -> Vec<Height> {
    if meshes[2].nodes.len() == 1 {
        return vec![Height { pivot: 0, values: vec![1.0] }];
    }
    let on_nodes = |index| {
        let shares = scattered(index, [1.0; 3]);
        [0, 1, 2].map(|i| meshes[i].nodes[(shares[i] * meshes[i].nodes.len() as f64) as usize])
    };
    let (mut heights, mut tried) = (Vec::<Height>::new(), 0);
    loop {
        let (known, batch) = (heights.len(), 8 + 4 * heights.len());
        let given = if tried == 0 { probes } else { &[] };
        let points = given.iter().copied().chain((tried..tried + batch).map(on_nodes));
        let mut fibres = Vec::from_iter(points.map(|p| sampler.along(2, p, &meshes[2].nodes)));
        tried += batch;
        for fibre in &mut fibres {
            heights.iter().for_each(|height| height.remove_from(fibre));
        }
        while heights.len() < most {
            let sized = fibres.iter().map(|fibre| (largest(fibre), fibre));
            let worst = sized.max_by(|a, b| a.0.total_cmp(&b.0));
            let Some((top, worst)) = worst.filter(|worst| worst.0 > target) else { break };
            let pivot = worst.iter().position(|value| value.abs() == top).unwrap_or(0);
            let height = Height { pivot, values: worst.iter().map(|v| v / worst[pivot]).collect() };
            fibres.iter_mut().for_each(|fibre| height.remove_from(fibre));
            heights.push(height);
        }
        if heights.len() == known || heights.len() == most {
            return heights;
        }
    }
}

/// The weight of each height at the nodes (r, θ), with r varying slowest.
pub fn slices(sampler: &Sampler, meshes: &[Mesh; 3], heights: &[Height]) -> Vec<Vec<f64>> {
    let [radii, angles, places] = meshes.each_ref().map(|mesh| &mesh.nodes[..]);
    let mut slices: Vec<Vec<f64>> = Vec::new();
    for &Height { pivot, .. } in heights {
        let z = places[pivot];
        let mut slice = match angles {
            &[theta] => sampler.along(0, [0.0, theta, z], radii),
            _ => radii.iter().flat_map(|&r| sampler.along(1, [r, 0.0, z], angles)).collect(),
        };
        for (earlier, height) in slices.iter().zip(heights) {
            add_rows(&mut slice, &[-height.values[pivot]], earlier, 0);
        }
        slices.push(slice);
    }
    slices
}
