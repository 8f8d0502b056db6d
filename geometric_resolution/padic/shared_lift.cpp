#include "polarlift/geometric_resolution/padic/shared_lift.hpp"

#include <bit>
#include <optional>
#include <utility>

#include "polarlift/algebra/base/checkpoint_folder.hpp"
#include "polarlift/geometric_resolution/encoding.hpp"
#include "polarlift/geometric_resolution/padic/relay.hpp"

namespace polarlift {

PeerOrder PeerOrder::decode(const std::string& message) {
  ByteReader in(message);
  return {std::string(in.text()), in.word(), std::string(in.text())};
}

void order_peers(const std::string& source, const std::string& lift, std::uint64_t seed, const Context& context) {
  // A resumed job must not lift at the primes of the job before.
  if (context.folder()) seed ^= context.folder()->generation();
  ByteWriter out;
  out.text(source).word(seed).text(lift);
  Peers& peers = *context.options().peers;
  for (int rank = 1; rank < peers.size(); ++rank) peers.send(rank, out.bytes());
}

std::string PeerLift::encoded() const {
  std::vector<System> systems = request.completion;
  systems.insert(systems.begin(), system);
  ByteWriter out;
  encode(out, systems);
  out.word(key).word(form).word(degree).word(expected).words(request.outputs).words(request.affine);
  out.word(std::bit_cast<std::uint64_t>(request.resampling.cost)).words(request.resampling.coordinates);
  return out.words(used_primes).bytes();
}

PeerLift PeerLift::decode(const std::string& bytes) {
  ByteReader in(bytes);
  const std::vector<System> systems = decode_systems(in);
  PeerLift lift{in.word(), systems.front(), in.word(), in.word(), in.word()};
  lift.request.completion.assign(systems.begin() + 1, systems.end());
  lift.request.outputs = in.words();
  lift.request.affine = in.words();
  lift.request.resampling.cost = std::bit_cast<double>(in.word());
  lift.request.resampling.coordinates = in.words();
  for (const std::uint64_t p : in.words()) lift.used_primes.push_back(p);
  return lift;
}

void lift_for_first_rank(const PeerLift& lift, const PrimeField& first, Peers& peers, Context& context) {
  const Restart restart = restart_of(lift.system, lift.form, lift.degree, lift.request);
  Relay relay(lift.system, restart.start(first, context),
              {{}, lift.system.unknowns.back(), lift.request.outputs, lift.expected, lift.request.affine}, restart,
              context);
  relay.avoid(lift.used_primes);
  DigitHasher hasher;
  relay.run([&](std::optional<PadicDigit> digit) {
    context.checkpoint();
    if (digit) {
      hasher.stamp(*digit);
      ByteWriter out;
      encode(out.word(lift.key), *digit);
      peers.send(0, out.bytes());
    }
    return false;
  });
}

}  // namespace polarlift
