//! The paper's covert attack, with nothing but `covertlab-core`.

use covertlab_core::Error;
use covertlab_core::attack::{Attack, Kind};
use covertlab_core::nalgebra::DVector;
use covertlab_core::sim::{BROWSER_MEMORY_LIMIT, Scenario, Simulation};

fn main() -> Result<(), Error> {
    let mut attack = Attack::new(Kind::Covert, vec![DVector::from_element(2, 2.0); 5]);
    attack.length = Some(10);
    let mut scenario = Scenario::quadruple_tank();
    scenario.attack = Some(attack);
    // Seeded keys are not secret. Without a seed, pass 32 random bytes in place of the zeros.
    scenario.seed = Some(1);

    let mut simulation = Simulation::new(&scenario, BROWSER_MEMORY_LIMIT, [0; 32], &mut ())?;
    while let Some(step) = simulation.step(&mut ())? {
        let (level, believed) = (step.x[0], step.x_believed[0]);
        let alarm = if step.alarm { ", ALARM" } else { "" };
        println!("k = {:3}: level {level:.8}, believed {believed:.8}{alarm}", step.k);
    }
    Ok(())
}
