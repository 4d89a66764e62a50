//! The search against one that uses no congruence, no factorisation and no filter.

use std::sync::atomic::AtomicBool;

use nsquares_search::smallest::{Search, Solution};

/// Every solution with a sum in `above + 1..=last`, for each n of `sizes`.
fn naive(sizes: &[usize], above: u64, last: u64) -> Vec<Vec<Solution>> {
    let mut points = Vec::new();
    for x in 1..=last.isqrt() {
        let ys = above.saturating_sub(x * x).isqrt() + 1..=(last - x * x).isqrt();
        points.extend(ys.map(|y| (x * x + y * y, x)));
    }
    points.sort_unstable();
    let mut found = vec![Vec::new(); sizes.len()];
    for circle in points.chunk_by(|a, b| a.0 == b.0) {
        let roots: Vec<u64> = circle.iter().map(|point| point.1).collect();
        for (&n, found) in sizes.iter().zip(&mut found) {
            pick(n, &roots, circle[0].0, &mut Vec::new(), found);
        }
    }
    found.iter_mut().for_each(|found| found.sort());
    found
}

/// Picks `count` more of `roots`, from the largest down, with squares that add up to `rest`.
fn pick(count: usize, roots: &[u64], rest: u64, chosen: &mut Vec<u64>, found: &mut Vec<Solution>) {
    if count == 0 || count > roots.len() {
        if count == 0 && rest == 0 {
            found.extend(Solution::new(chosen.clone()));
        }
        return;
    }
    let least: u64 = roots[..count - 1].iter().map(|x| x * x).sum();
    let mut greatest = least;
    for (index, &x) in roots.iter().enumerate().skip(count - 1) {
        if least + x * x > rest {
            break;
        }
        greatest += x * x;
        if greatest >= rest {
            chosen.push(x);
            pick(count - 1, &roots[..index], rest - x * x, chosen, found);
            chosen.pop();
        }
        greatest -= roots[index + 1 - count].pow(2);
    }
}

#[test]
fn all_sums_up_to_three_million() {
    let sizes: Vec<usize> = (3..=12).collect();
    for (&n, expected) in sizes.iter().zip(naive(&sizes, 0, 3_000_000)) {
        assert_eq!(expected.is_empty(), ![3, 4, 5].contains(&n), "n = {n}");
        assert_eq!(
            Search::new(n, 3_000_000).unwrap().run(),
            expected,
            "n = {n}"
        );
    }
}

/// The sums are those of small solutions.
#[test]
fn the_sums_around_a_solution_for_each_n() {
    let cases: [(usize, u64); 14] = [
        (6, 107_062_345),
        (7, 395_971_225),
        (8, 9_941_345),
        (9, 1_215_306_625),
        (10, 67_504_450),
        (11, 479_553_425),
        (13, 148_208_125),
        (13, 348_168_925),
        (16, 148_208_125),
        (16, 300_300_325),
        (18, 628_402_450),
        (19, 713_481_925),
        (24, 4_701_161_725),
        (32, 22_936_689_425),
    ];
    for (n, sum) in cases {
        let (above, last) = (sum - 20_000, sum + 20_000);
        let expected = naive(&[n], above, last).remove(0);
        assert!(
            expected.iter().any(|solution| solution.sum() == sum),
            "n = {n}"
        );
        let search = Search::new(n, last).unwrap();
        let units = (0..search.units()).filter(|unit| search.covered_by(unit + 1) > above);
        let found = units.flat_map(|unit| search.run_unit(unit, &AtomicBool::new(false)).unwrap());
        assert_eq!(
            found
                .filter(|solution| solution.sum() > above)
                .collect::<Vec<_>>(),
            expected,
            "n = {n}"
        );
    }
}
