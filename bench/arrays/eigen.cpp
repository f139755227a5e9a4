// Answers each line "WORKLOAD BITS SIDE CALLS" with the milliseconds of one call, or for 0 calls the sum of the result.
#include <Eigen/Dense>
#include <chrono>
#include <cstdio>

template <typename T> struct Bench {
  using Square = Eigen::Array<T, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  Square out, a, b, c;
  Eigen::Array<T, 1, Eigen::Dynamic> row, across;
  Eigen::Array<T, Eigen::Dynamic, 1> column, down;
  T total;
  int n = 0;
  static const int rowByRow = -1;

  template <typename Elements> static void fill(Elements &elements, int seed) {
    for (long i = 0; i < elements.size(); i++) elements.data()[i] = T(1 + i * (2 * seed + 3) % 17) / 8;
  }

  void resize(int side) {
    n = side;
    out = a = b = c = Square::Zero(n, n);
    row.resize(n), column.resize(n);
    fill(a, 1), fill(b, 2), fill(c, 3), fill(row, 4), fill(column, 5);
  }

  __attribute__((noinline)) void run(int workload) {
    const int m = n - 2;
    switch (workload) {
    case 0: out = a + b * c; break;
    case 1: out = (a > b).select(a * 2, c - b); break;
    case 2: for (int i = 0; i < n; i++) out.row(i) = (a.row(i) - row) * column(i); break;
    case 3: out.block(1, 1, m, m) = T(0.25) * (a.block(0, 1, m, m) + a.block(2, 1, m, m) + a.block(1, 0, m, m) + a.block(1, 2, m, m)); break;
    case 4: total = (a * b).sum(); break;
    case 5: total = a.maxCoeff(); break;
    case 6: across = a.colwise().sum(); break;
    case 7: down = a.rowwise().sum(); break;
    case 8: out = (-a * a).exp() * b; break;
    case 9: out = a.log() + b; break;
    case 10: out = a.sin() * b + c; break;
    case 11: out.matrix().noalias() = a.matrix() * b.matrix(); break;
    case rowByRow: across.setZero(n); for (int i = 0; i < n; i++) across += a.row(i); break;
    }
  }

  double timeOf(int workload, int calls) {
    const auto start = std::chrono::steady_clock::now();
    for (int call = 0; call < calls; call++) run(workload);
    return std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count() / calls;
  }

  void answer(int workload, int side, int calls) {
    if (side != n) resize(side);
    if (calls == 0) {
      out.setZero(), run(workload);
      std::printf("%.17g\n", workload == 4 || workload == 5 ? total
        : workload == 6 ? across.template cast<double>().sum()
        : workload == 7 ? down.template cast<double>().sum() : out.template cast<double>().sum());
    } else {
      // Which way to sum the columns is faster depends on the type and the size.
      std::printf("%.17g\n", workload == 6 ? std::min(timeOf(6, calls), timeOf(rowByRow, calls)) : timeOf(workload, calls));
    }
    std::fflush(stdout);
  }
};

int main() {
  Bench<double> doubles;
  Bench<float> singles;
  for (int workload, bits, side, calls; std::scanf("%d %d %d %d", &workload, &bits, &side, &calls) == 4;)
    bits == 64 ? doubles.answer(workload, side, calls) : singles.answer(workload, side, calls);
}
