// The allocation with limits that tie a device's links together (docs/model.md), handed to Ipopt
// with exact sparse derivatives.
//
// Build:  g++ -O2 ipopt-network-peer.cpp -I/usr/include/coin -DHAVE_CSTDDEF -lipopt -o ipopt-network-peer
// Input:  criterion K N tolerance      (mlt, mpee or mpo)
//         K lines: snrPerW peakBps minBps minW maxW maxLoss kappa txCircuitW rxCircuitW offeredBps weight pool M g1 d1 ... gM dM
//         K lines: P, then for each of the P devices that pay for the link: device perTxW circuitW
//         N lines: joules idleW poolW  (0 joules: on mains; poolW limits the sum over the links that name the device as their pool)
// Output: status seconds, then K lines: share txPowerW
#include <IpStdCInterface.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <string>
#include <vector>

// A value with its gradient and Hessian in x = ln SNR and y = ln share.
struct Jet { double v, x, y, xx, xy, yy; };
static Jet operator+(Jet a, Jet b) { return {a.v + b.v, a.x + b.x, a.y + b.y, a.xx + b.xx, a.xy + b.xy, a.yy + b.yy}; }
static Jet operator*(double c, Jet a) { return {c * a.v, c * a.x, c * a.y, c * a.xx, c * a.xy, c * a.yy}; }
static Jet operator-(Jet a, Jet b) { return a + -1 * b; }
static Jet operator+(Jet a, double c) { a.v += c; return a; }
static Jet chain(Jet a, double f, double f1, double f2) {
  return {f, f1 * a.x, f1 * a.y, f1 * a.xx + f2 * a.x * a.x, f1 * a.xy + f2 * a.x * a.y, f1 * a.yy + f2 * a.y * a.y};
}
static Jet exp(Jet a) { double e = std::exp(a.v); return chain(a, e, e, e); }
static Jet log(Jet a) { return chain(a, std::log(a.v), 1 / a.v, -1 / (a.v * a.v)); }

struct Payer { int device; double perTxW, circuitW; };
struct Link { double snrPerW, peakBps, minBps, minW, maxW, maxLoss, kappa, txW, rxW, offeredBps, weight; int pool; std::vector<double> g, d; std::vector<Payer> payers; };
struct Terms { Jet cost, lnGoodput, sentW, meanSentW, duty; };

// The mean watts that a payer draws for a link.
static Jet drawn(const Payer& p, const Terms& t) { return p.perTxW * t.meanSentW + p.circuitW * t.duty; }

static std::vector<Link> links;
static std::vector<Terms> terms;
static std::vector<double> perWatt, idleW, poolW;  // perWatt: a device's scaled drain for one watt
static std::string criterion;
static int K, N;
static double scale = 1;

static void evaluate(const double* v, bool fresh) {
  if (!fresh) return;
  for (int k = 0; k < K; k++) {
    const Link& l = links[k];
    Jet x{v[2 * k], 1, 0, 0, 0, 0}, y{v[2 * k + 1], 0, 1, 0, 0, 0}, rounds{1, 0, 0, 0, 0, 0};
    size_t last = l.g.size() - 1;
    for (size_t m = 0; m < last; m++) rounds = rounds + l.g[m] * exp(-l.d[m] * x);
    Terms& t = terms[k];
    t.lnGoodput = y + log(-l.g[last] * exp(-l.d[last] * x) + 1) - log(rounds) + std::log(l.peakBps);
    t.duty = l.offeredBps * exp(-1 * t.lnGoodput);
    t.meanSentW = l.offeredBps / l.snrPerW * exp(x + y - t.lnGoodput);
    t.sentW = 1 / l.snrPerW * exp(x + y);
    if (criterion == "mpee") t.cost = l.weight * (log(1 / l.kappa * t.sentW + (l.txW + l.rxW)) - t.lnGoodput);
    else t.cost = criterion == "mpo" ? scale * t.sentW : Jet{};
  }
}

static void drains(double* out) {
  for (int i = 0; i < N; i++) out[i] = perWatt[i] * idleW[i];
  for (int k = 0; k < K; k++)
    for (auto& p : links[k].payers) out[p.device] += perWatt[p.device] * drawn(p, terms[k]).v;
}

// The last variable is the highest drain. It is MLT's objective, and 0 under the others.
static Bool objective(Index, Number* v, Bool fresh, Number* f, UserDataPtr) {
  evaluate(v, fresh);
  *f = v[2 * K];
  for (auto& t : terms) *f += t.cost.v;
  return std::isfinite(*f);
}

static Bool gradient(Index, Number* v, Bool fresh, Number* out, UserDataPtr) {
  evaluate(v, fresh);
  for (int k = 0; k < K; k++) out[2 * k] = terms[k].cost.x, out[2 * k + 1] = terms[k].cost.y;
  out[2 * K] = 1;
  return TRUE;
}

// Rows: 0 the band; 1 + k goodput; 1 + K + k power; 1 + 2K + i the drain of device i; 1 + 2K + N + i its pool.
static Bool constraints(Index, Number* v, Bool fresh, Index, Number* out, UserDataPtr) {
  evaluate(v, fresh);
  double* pool = out + 1 + 2 * K + N;
  out[0] = 0, std::fill(pool, pool + N, -1);
  for (int k = 0; k < K; k++) {
    out[0] += std::exp(v[2 * k + 1]);
    out[1 + k] = std::log(links[k].minBps) - terms[k].lnGoodput.v;
    out[1 + K + k] = v[2 * k] + v[2 * k + 1] - std::log(links[k].maxW * links[k].snrPerW);
    pool[links[k].pool] += terms[k].sentW.v / poolW[links[k].pool];
  }
  drains(out + 1 + 2 * K);
  for (int i = 0; i < N; i++) out[1 + 2 * K + i] -= v[2 * K];
  return TRUE;
}

struct Sparse {
  Index *rows, *columns; Number* values; int at = 0;
  void put(int row, int column, double value) {
    if (values) values[at] = value; else rows[at] = row, columns[at] = column;
    at++;
  }
  void put(int row, int k, Jet a) { put(row, 2 * k, a.x), put(row, 2 * k + 1, a.y); }
};

static Bool jacobian(Index, Number* v, Bool fresh, Index, Index, Index* rows, Index* columns, Number* values, UserDataPtr) {
  if (values) evaluate(v, fresh);
  Sparse s{rows, columns, values};
  for (int k = 0; k < K; k++) {
    const Link& l = links[k];
    s.put(0, 2 * k + 1, values ? std::exp(v[2 * k + 1]) : 0);
    s.put(1 + k, k, -1 * terms[k].lnGoodput);
    s.put(1 + K + k, k, Jet{0, 1, 1, 0, 0, 0});
    for (auto& p : l.payers) s.put(1 + 2 * K + p.device, k, perWatt[p.device] * drawn(p, terms[k]));
    s.put(1 + 2 * K + N + l.pool, k, 1 / poolW[l.pool] * terms[k].sentW);
  }
  for (int i = 0; i < N; i++) s.put(1 + 2 * K + i, 2 * K, -1.0);
  return TRUE;
}

static Bool hessian(Index, Number* v, Bool fresh, Number sigma, Index, Number* dual, Bool, Index, Index* rows, Index* columns, Number* values, UserDataPtr) {
  if (values) evaluate(v, fresh);
  Sparse s{rows, columns, values};
  for (int k = 0; k < K; k++) {
    const Link& l = links[k];
    Jet h{};
    if (values) {
      const double* price = dual + 1 + 2 * K;
      for (auto& p : l.payers) h = h + price[p.device] * perWatt[p.device] * drawn(p, terms[k]);
      h = h - dual[1 + k] * terms[k].lnGoodput + sigma * terms[k].cost + price[N + l.pool] / poolW[l.pool] * terms[k].sentW;
      h.yy += dual[0] * std::exp(v[2 * k + 1]);
    }
    s.put(2 * k, 2 * k, h.xx), s.put(2 * k + 1, 2 * k, h.xy), s.put(2 * k + 1, 2 * k + 1, h.yy);
  }
  return TRUE;
}

int main() {
  double tolerance;
  std::cin >> criterion >> K >> N >> tolerance;
  links.resize(K), terms.resize(K), perWatt.resize(N), idleW.resize(N), poolW.resize(N);
  int n = 2 * K + 1, m = 1 + 2 * K + 2 * N;
  std::vector<double> v(n, 1), low(n, -1e20), high(n, 1e20), rowLow(m, -1e20), rowHigh(m, 0), first(N);
  for (int k = 0; k < K; k++) {
    Link& l = links[k];
    int rounds;
    std::cin >> l.snrPerW >> l.peakBps >> l.minBps >> l.minW >> l.maxW >> l.maxLoss >> l.kappa >> l.txW >> l.rxW >> l.offeredBps >> l.weight >> l.pool >> rounds;
    l.g.resize(rounds), l.d.resize(rounds);
    for (int r = 0; r < rounds; r++) std::cin >> l.g[r] >> l.d[r];
    v[2 * k] = std::log(l.g[0] * 50) / l.d[0], v[2 * k + 1] = std::log(0.9 / K);
    low[2 * k] = std::log(l.g.back() / std::min(l.maxLoss, 1 - 1e-6)) / l.d.back(), high[2 * k + 1] = 1e-3;
    if (l.minW > 0) rowLow[1 + K + k] = std::log(l.minW / l.maxW);
  }
  int payers = 0;
  for (Link& l : links) {
    int count;
    std::cin >> count;
    l.payers.resize(count), payers += count;
    for (auto& p : l.payers) std::cin >> p.device >> p.perTxW >> p.circuitW;
  }
  for (int i = 0; i < N; i++) {
    double joules;
    std::cin >> joules >> idleW[i] >> poolW[i];
    perWatt[i] = joules > 0 && criterion == "mlt" ? 1 / joules : 0;
  }
  auto start = std::chrono::steady_clock::now();
  evaluate(v.data(), true), drains(first.data());
  double highest = *std::max_element(first.begin(), first.end());
  if (highest > 0) for (double& w : perWatt) w /= highest;
  double sentW = 0;
  for (auto& t : terms) sentW += t.sentW.v;
  scale = K / sentW;
  rowHigh[0] = 1;
  IpoptProblem p = CreateIpoptProblem(n, low.data(), high.data(), m, rowLow.data(), rowHigh.data(), 7 * K + 2 * payers + N, 3 * K, 0,
                                      objective, constraints, gradient, jacobian, hessian);
  AddIpoptIntOption(p, (char*)"print_level", 0);
  AddIpoptStrOption(p, (char*)"sb", (char*)"yes");
  AddIpoptStrOption(p, (char*)"mu_strategy", (char*)"adaptive");
  AddIpoptIntOption(p, (char*)"mumps_pivot_order", 6);  // QAMD suits the dense row and column
  AddIpoptNumOption(p, (char*)"bound_relax_factor", 0);
  AddIpoptNumOption(p, (char*)"tol", tolerance);
  int status = IpoptSolve(p, v.data(), nullptr, nullptr, nullptr, nullptr, nullptr, nullptr);
  FreeIpoptProblem(p);
  std::printf("%d %.6f\n", status, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  for (int k = 0; k < K; k++) std::printf("%.17g %.17g\n", std::exp(v[2 * k + 1]), std::exp(v[2 * k] + v[2 * k + 1]) / links[k].snrPerW);
}
