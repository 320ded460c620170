//! Dense Markov chains, and the two laws that all of them need.

/// A transition matrix.
pub struct Chain(Vec<Vec<f64>>);

impl Chain {
    pub fn new(states: usize) -> Self {
        Self((0..states).map(|_| vec![0.0; states]).collect())
    }

    pub fn add(&mut self, from: usize, to: usize, chance: f64) {
        self.0[from][to] += chance;
    }

    /// By elimination without subtraction, which passes over zeros. State 0 must be recurrent.
    pub fn stationary(mut self) -> Vec<f64> {
        for state in (1..self.0.len()).rev() {
            let (lower, rest) = self.0.split_at_mut(state);
            let first = rest[0].iter().position(|&chance| chance > 0.0).unwrap();
            let down = &rest[0][first..state];
            let pivot: f64 = down.iter().sum();
            for row in lower.iter_mut().filter(|row| row[state] > 0.0) {
                row[state] /= pivot;
                let share = row[state];
                for (entry, chance) in row[first..].iter_mut().zip(down) {
                    *entry += share * chance;
                }
            }
        }
        let mut law = vec![0.0; self.0.len()];
        law[0] = 1.0;
        for (state, row) in self.0.iter().enumerate() {
            let weight = law[state];
            for (higher, share) in law.iter_mut().zip(row).skip(state + 1) {
                *higher += weight * share;
            }
        }
        let total: f64 = law.iter().sum();
        law.iter().map(|weight| weight / total).collect()
    }
}

/// The stationary law of X′ = min(cap, (X − service)⁺ + arrivals).
pub fn clipped_queue(arrivals: &[f64], service: usize, cap: usize) -> Vec<f64> {
    let mut chain = Chain::new(cap + 1);
    for length in 0..=cap {
        for (count, chance) in indexed(arrivals) {
            chain.add(
                length,
                cap.min(length.saturating_sub(service) + count),
                chance,
            );
        }
    }
    chain.stationary()
}

/// The cells that such a queue drops per slot.
pub fn clipped_drops(arrivals: &[f64], service: usize, cap: usize) -> f64 {
    mean_of(&clipped_queue(arrivals, service, cap), |length| {
        mean_of(arrivals, |count| {
            (length.saturating_sub(service) + count).saturating_sub(cap) as f64
        })
    })
}

/// The Poisson law, as far as its terms exceed `cut`.
pub fn poisson(mean: f64, cut: f64) -> Vec<f64> {
    let mut law = vec![(-mean).exp()];
    while law[law.len() - 1] > cut {
        law.push(law[law.len() - 1] * mean / law.len() as f64);
    }
    law
}

pub fn choose(total: usize, chosen: usize) -> f64 {
    (0..chosen).fold(1.0, |ways, at| ways * (total - at) as f64 / (at + 1) as f64)
}

pub fn binomial(trials: usize, chance: f64) -> Vec<f64> {
    let term = |count: usize| {
        choose(trials, count)
            * chance.powi(count as i32)
            * (1.0 - chance).powi((trials - count) as i32)
    };
    (0..=trials).map(term).collect()
}

/// The values of a law that have a chance, with that chance.
pub fn indexed(law: &[f64]) -> impl Iterator<Item = (usize, f64)> {
    law.iter().copied().enumerate().filter(|term| term.1 > 0.0)
}

pub fn mean_of(law: &[f64], value: impl Fn(usize) -> f64) -> f64 {
    indexed(law).map(|(at, chance)| chance * value(at)).sum()
}
