/* The baseline for `nsquares search smallest`: a plain sieve on one thread.
 *
 *     cc -O2 -o naive_smallest naive_smallest.c -lm
 *     ./naive_smallest N MAX_SUM
 *
 * It lists every x with S - x^2 a positive square, for a block of sums S at a time, and tries the
 * subsets of N of them by backtracking. It uses no congruences and no factorisation. The output is
 * that of nsquares: a line "S: x1 ... xN" for each primitive solution, by sum and then by roots.
 */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { BLOCK = 1 << 18, MAX_N = 64, MAX_ROOTS = 4096 };

typedef struct {
    uint32_t root;
    uint32_t next; /* the entry with the next smaller root of the same sum, or 0 */
} Entry;

static int n, count;
static uint64_t sum, roots[MAX_ROOTS], chosen[MAX_N];

static uint64_t gcd(uint64_t a, uint64_t b) { return b ? gcd(b, a % b) : a; }

/* Picks the roots from number `depth` on, ascending from roots[from], with squares adding to rest. */
static void pick(int depth, int from, uint64_t rest) {
    if (depth == n) {
        uint64_t common = 0;
        if (rest != 0) return;
        for (int i = 0; i < n; i++) common = gcd(common, chosen[i]);
        if (common != 1) return;
        printf("%" PRIu64 ":", sum);
        for (int i = 0; i < n; i++) printf(" %" PRIu64, chosen[i]);
        putchar('\n');
        return;
    }
    for (int i = from; i + n - depth <= count; i++) {
        uint64_t square = roots[i] * roots[i];
        if (square * (uint64_t)(n - depth) > rest) break;
        chosen[depth] = roots[i];
        pick(depth + 1, i + 1, rest - square);
    }
}

int main(int argc, char **argv) {
    static uint32_t head[BLOCK], sizes[BLOCK];
    char *end = NULL;
    uint64_t max_sum = argc == 3 ? strtoull(argv[2], &end, 10) : 0;
    n = argc == 3 ? atoi(argv[1]) : 0;
    if (n < 3 || n > MAX_N || *end != '\0' || max_sum > 1000000000000u) {
        fputs("usage: naive_smallest N MAX_SUM, in digits, with 3 <= N <= 64 and MAX_SUM <= 10^12\n", stderr);
        return 2;
    }
    /* A block holds pi/4 lattice points a sum, give or take one for each x. */
    Entry *entries = malloc((BLOCK + (size_t)sqrt((double)max_sum) + 2) * sizeof *entries);
    if (!entries) {
        perror("naive_smallest");
        return 2;
    }
    for (uint64_t low = 1; low <= max_sum; low += BLOCK) {
        uint64_t high = low + BLOCK <= max_sum ? low + BLOCK : max_sum + 1;
        uint32_t used = 0;
        for (uint64_t x = 1; x * x < high; x++) {
            uint64_t y = x * x < low ? (uint64_t)ceil(sqrt((double)(low - x * x))) : 1;
            for (; x * x + y * y < high; y++) {
                uint64_t cell = x * x + y * y - low;
                entries[++used] = (Entry){(uint32_t)x, head[cell]};
                head[cell] = used;
                sizes[cell]++;
            }
        }
        for (sum = low; sum < high; sum++) {
            uint64_t cell = sum - low;
            count = (int)sizes[cell];
            if (count >= n) {
                int i = count;
                for (uint32_t e = head[cell]; e; e = entries[e].next) roots[--i] = entries[e].root;
                pick(0, 0, sum);
            }
            head[cell] = sizes[cell] = 0;
        }
    }
    free(entries);
    return 0;
}
