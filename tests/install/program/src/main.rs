use exact_heat::problem::Problem;
use exact_heat::solution::Solution;

fn main() -> exact_heat::Result<()> {
    let rod = r#"{"body": "rod", "length": 1, "diffusivity": 1, "initial": "sin(pi x)"}"#;
    let samples = Solution::new(Problem::from_json(rod)?)?.sample(&[0.1], &[&[0.5]])?;
    assert!(samples.converged);
    println!("{}", samples.values[0]);
    Ok(())
}
