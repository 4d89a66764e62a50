//! The search against published numbers.

use nsquares_search::smallest::Search;

/// The solutions whose largest root is at most `largest`, ordered by that root.
fn with_roots_up_to(n: usize, largest: u64) -> Vec<Vec<u64>> {
    let solutions = Search::new(n, n as u64 * largest * largest).unwrap().run();
    let mut found: Vec<_> = solutions
        .iter()
        .map(|solution| solution.roots().to_vec())
        .collect();
    found.retain(|roots| roots[n - 1] <= largest);
    found.sort_by_key(|roots| roots[n - 1]);
    found
}

/// OEIS A031173, A031174 and A031175.
#[test]
fn the_first_ten_euler_bricks() {
    let bricks = [
        [44, 117, 240],
        [240, 252, 275],
        [140, 480, 693],
        [85, 132, 720],
        [160, 231, 792],
        [1008, 1100, 1155],
        [187, 1020, 1584],
        [429, 880, 2340],
        [832, 855, 2640],
        [780, 2475, 2992],
    ];
    assert_eq!(with_roots_up_to(3, 2992), bricks);
}

/// Of the five primitive solutions below 1000 that J. Wroblewski found, four repeat a square.
#[test]
fn one_solution_in_four_distinct_squares_below_1000() {
    assert_eq!(with_roots_up_to(4, 999), [[60, 105, 168, 280]]);
}

#[test]
fn the_least_sums() {
    let least: [&[u64]; 4] = [
        &[44, 117, 240],
        &[60, 105, 168, 280],
        &[28, 64, 259, 392, 680],
        &[79, 112, 404, 632, 896, 916, 1828, 2092],
    ];
    for roots in least {
        let sum = roots.iter().map(|x| x * x).sum();
        let found = Search::new(roots.len(), sum).unwrap().run();
        assert_eq!(
            found
                .iter()
                .map(|solution| solution.roots())
                .collect::<Vec<_>>(),
            [roots]
        );
        assert_eq!(Search::new(roots.len(), sum - 1).unwrap().run(), []);
    }
}
