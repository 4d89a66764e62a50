use nsquares_derive::{Flaw, Seed, Solution, multiplier, undo_multiplier, verify};

use super::*;

fn integers(values: &[i64]) -> Vec<Integer> {
    values.iter().map(|&value| value.into()).collect()
}

#[test]
fn the_checks_name_the_first_flaw() {
    let solution = |pairs: &[(i64, i64)]| {
        Solution::<Integer>::new(pairs.iter().map(|&(x, y)| Pair::small(x, y)).collect())
    };
    assert_eq!(
        solution(&[(44, 267), (117, 244), (240, 125)]).check_identity(),
        Ok(())
    );
    assert_eq!(
        solution(&[(44, 267), (117, 245), (240, 125)]).check_identity(),
        Err(Flaw::Identity(2))
    );
    assert_eq!(
        solution(&[(3, 4), (4, 3), (5, 0)]).check_identity(),
        Err(Flaw::Identity(1))
    );
    assert_eq!(
        solution(&[(3, 4), (4, 3), (0, 5)]).check_distinct(),
        Err(Flaw::Zero(3))
    );
    assert_eq!(
        solution(&[(3, 4), (4, 3), (-3, 4)]).check_distinct(),
        Err(Flaw::Repeat(1, 3))
    );
}

#[test]
fn verification_needs_only_the_roots() {
    let brick = verify(&integers(&[44, -117, 240]), &integers(&[1, -244]));
    assert_eq!(
        (brick.holds(), brick.roots),
        (
            true,
            integers(&[267, 244, 125]).into_iter().map(Some).collect()
        )
    );
    assert!(!verify(&integers(&[85, 132, 351]), &[]).is_valid());
    let repeated = verify(&integers(&[49, 72, 72, 84]), &[]);
    assert_eq!(
        (repeated.is_valid(), repeated.holds(), repeated.repeats),
        (true, false, vec![(2, 3)])
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_seeds_solve(n in 3..20_i64, m in 2..5_i64, t in pair()) {
        assert_pairs_solve(Seed::general(&Integer::from(n), &t).solution(n as usize).pairs());
        assert_pairs_solve(Seed::square(&Integer::from(m), &t).solution((m * m + 1) as usize).pairs());
    }

    #[test]
    fn lemma4_is_the_plain_formula_and_can_be_undone(n in 3..12_usize, t in pair(), signs in prop::collection::btree_set(1..12_usize, 0..6)) {
        let mut solution = Seed::general(&Integer::from(n), &t).solution(n);
        solution.change_signs(&Vec::from_iter(signs));
        let sum = |term: fn(&Pair<Integer>) -> Integer| solution.pairs().iter().map(term).sum();
        let factor = multiplier(&Integer::from(n), &sum(|pair| pair.x.times(&pair.y)), &sum(|pair| pair.x.squared()));
        let mut plain = Solution::new(solution.pairs().iter().map(|pair| pair.times(&factor)).collect());
        for (new, old) in plain.pairs().iter().zip(solution.pairs()) {
            prop_assert_eq!(undo_multiplier(new, &factor), Some(old.clone()));
        }
        plain.remove_common_factor();
        solution.lemma4();
        assert_pairs_solve(solution.pairs());
        prop_assert_eq!(solution, plain);
    }
}
