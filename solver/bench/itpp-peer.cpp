// The simulator's chain in IT++: rate 1/2, a new interleaver a packet, QAM, fast Rayleigh fading, max-log soft bits, Viterbi.
//
// Build:  apt-get install libitpp-dev
//         g++ -O2 itpp-peer.cpp -litpp -o itpp-peer
// Usage:  itpp-peer constellationSize snrDb packets
// Output: failures, and the seconds that the packets took
#include <itpp/itcomm.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>

int main(int, char** arguments) {
  using namespace itpp;
  const int bits = 128, packets = std::atoi(arguments[3]);
  const double noise = inv_dB(-std::atof(arguments[2]));
  RNG_reset(1);
  Convolutional_Code code;
  code.set_generator_polynomials(ivec("0133 0171"), 7);
  QAM modem(std::atoi(arguments[1]));
  Sequence_Interleaver<bin> mixer(2 * (bits + 6));
  Sequence_Interleaver<double> unmixer(2 * (bits + 6));

  int failures = 0;
  const auto start = std::chrono::steady_clock::now();
  for (int packet = 0; packet < packets; packet++) {
    const bvec message = randb(bits);
    mixer.randomize_interleaver_sequence();
    unmixer.set_interleaver_sequence(mixer.get_interleaver_sequence());
    const cvec sent = modem.modulate_bits(mixer.interleave(code.encode_tail(message)));
    const cvec fading = randn_c(sent.size());
    const cvec received = elem_mult(fading, sent) + std::sqrt(noise) * randn_c(sent.size());
    failures += code.decode_tail(unmixer.deinterleave(modem.demodulate_soft_bits(received, fading, noise, APPROX))) != message;
  }
  std::printf("%d %f\n", failures, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}
