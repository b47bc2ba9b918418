// CSDP has no clock. Preloaded into its command, this prints the time of the call that solves: set-up, iterations and
// the final check, without reading or writing.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <time.h>

typedef struct {
  int count;
  void *blocks;
} BlockMatrix;

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

int easy_sdp(int n, int k, BlockMatrix C, void *a, void *constraints, double offset, void *X, void *y, void *Z,
             void *primal, void *dual) {
  __typeof__(&easy_sdp) solve = dlsym(RTLD_NEXT, "easy_sdp");
  double start = now();
  int code = solve(n, k, C, a, constraints, offset, X, y, Z, primal, dual);
  printf("Seconds: %.9f\n", now() - start);
  return code;
}
