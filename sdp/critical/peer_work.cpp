#include "polarlift/sdp/critical/peer_work.hpp"

#include <chrono>
#include <new>
#include <optional>
#include <thread>
#include <utility>

#include "polarlift/algebra/base/bytes.hpp"
#include "polarlift/geometric_resolution/modular_points.hpp"
#include "polarlift/geometric_resolution/padic/shared_lift.hpp"
#include "polarlift/sdp/critical/regular_points.hpp"

namespace polarlift {
namespace {

constexpr std::chrono::milliseconds kBetweenOrders{2};

Stratum stratum_from(const std::string& source) {
  ByteReader in(source);
  Stratum stratum{{in.word()}, in.words(), Vector(in.count())};
  for (Algebraic& c : stratum.objective) c = in.rational();
  stratum.pencil.blocks.resize(in.count());
  for (Block& block : stratum.pencil.blocks) {
    block.symmetric = in.word() == 1;
    block.weight = in.word();
    const std::size_t rows = in.word();
    const std::size_t columns = in.word();
    block.a.assign(stratum.pencil.variables + 1, Dense(rows, columns));
    for (Dense& a : block.a) {
      for (std::size_t k = 0; k < rows * columns; ++k) a(k / columns, k % columns) = in.rational();
    }
  }
  return stratum;
}

class PeerWorker {
 public:
  PeerWorker(Peers& peers, const RunOptions& options) : peers_(peers), options_(options) {}

  void run() {
    for (read_mail(); !is_dismissed_; read_mail()) {
      if (!next_) {
        std::this_thread::sleep_for(kBetweenOrders);
        continue;
      }
      try {
        follow(*std::exchange(next_, std::nullopt));
      } catch (const Undecided&) {
        fibre_.reset();
      } catch (const std::bad_alloc&) {
        fibre_.reset();
      }
    }
  }

 private:
  void read_mail() {
    while (const std::optional<Peers::Message> message = peers_.receive()) {
      is_dismissed_ = message->text.empty();
      next_ = is_dismissed_ ? PeerOrder() : PeerOrder::decode(message->text);
    }
  }

  void follow(const PeerOrder& order) {
    if (std::exchange(source_, order.source) != order.source) fibre_.reset();
    if (source_.empty()) return;
    const Stratum stratum = stratum_from(source_);
    bool is_lifting = false;
    Context context({.seed = checksum(std::to_string(peers_.rank()), order.seed),
                     .threads = options_.threads,
                     .instruction_set = options_.instruction_set,
                     .memory_limit = options_.memory_limit,
                     // A ladder goes on if the next order needs its points.
                     .cancelled = [&] {
                       read_mail();
                       return next_ && (is_lifting || next_->source != source_);
                     }});
    with_redraws(context, [&] {
      if (!fibre_) fibre_ = regular_fibre(stratum, random_field(context), Engine::ladder, context);
      if (order.lift.empty()) return;
      is_lifting = true;
      const Fibre first = *std::exchange(fibre_, std::nullopt);
      PeerLift lift = PeerLift::decode(order.lift);
      lift.request.resampling.points = [&](const PrimeField& field, Context& own) {
        return placed(field.p() == first.ring.field().p() ? first : regular_fibre(stratum, field, Engine::ladder, own),
                      lift.request.resampling.coordinates);
      };
      lift_for_first_rank(lift, first.ring.field(), peers_, context);
    });
  }

  Peers& peers_;
  const RunOptions& options_;
  std::optional<PeerOrder> next_;
  bool is_dismissed_ = false;
  std::string source_;
  std::optional<Fibre> fibre_;  // Of that source, at a prime that no lift has used.
};

}  // namespace

std::string source_of(const Stratum& stratum) {
  ByteWriter out;
  out.word(stratum.pencil.variables).words(stratum.ranks).word(stratum.objective.size());
  for (const Algebraic& c : stratum.objective) out.rational(c.rational());
  out.word(stratum.pencil.blocks.size());
  for (const Block& block : stratum.pencil.blocks) {
    const std::size_t columns = block.columns();
    out.word(block.symmetric ? 1 : 0).word(block.weight).word(block.rows()).word(columns);
    for (const Dense& a : block.a) {
      for (std::size_t k = 0; k < block.rows() * columns; ++k) out.rational(a(k / columns, k % columns).rational());
    }
  }
  return out.bytes();
}

void work_for_first_rank(Peers& peers, const RunOptions& options) { PeerWorker(peers, options).run(); }

}  // namespace polarlift
