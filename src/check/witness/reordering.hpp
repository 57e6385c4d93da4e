#pragma once

#include "check/witness/region.hpp"
#include "check/witness/related.hpp"

namespace surd::witness {

/// Two regions that are taken as one step of each program. If they start from equal variables, run the same
/// bodies for the same indices, and any two bodies that change places commute, then they end with equal
/// variables: the one order becomes the other by swaps of neighbours. That argument is trusted; its premises
/// are asked here.
class Reordering {
 public:
  /// Throws Fault::Rejected if the statements cannot be taken so.
  Reordering(Pool& pool, const Link& link, const Pair& pair, const Reorder& reorder, std::string name);

  /// Requires that the variables of the regions are equal. Gives the target's and the source's arrival after
  /// them.
  std::pair<Arrival, Arrival> step(RelatedStates& states, Query& query) const;
  /// The maps between the indices of a body are inverse bijections, and both sides do the same.
  Query correspondence(const Body& body, Detail detail) const;
  /// Where the source runs `first` before `second` and the target after it, they commute.
  Query commutation(const Body& first, const Body& second, Detail detail) const;
  /// False if they commute because neither touches what the other writes.
  bool may_conflict(const Body& first, const Body& second) const;

  const std::vector<Place>& target_invariants() const { return target_.invariants; }
  const std::vector<Body>& bodies() const { return reorder_.bodies; }
  const System& source() const { return source_.system; }
  const std::string& name() const { return name_; }

 private:
  /// What a body leaves, and the condition on which it is defined.
  struct Effect {
    Bindings state;
    Expr defined;
  };

  Bindings indices(const Piece& piece, std::size_t copy, const char* mark, Query& query) const;
  Bindings mapped(const Piece& piece, const Bindings& map, const Bindings& other,
                  RelatedStates& states) const;
  Expr within(const Piece& piece, const Bindings& values, RelatedStates& states) const;
  Expr precedes(const Piece& a, const Bindings& at_a, const Piece& b, const Bindings& at_b) const;
  Effect run(const Region& region, const Piece& piece, const Bindings& values, Effect before,
             RelatedStates& states) const;
  void require_alike(Query& query, Expr guard, const Effect& source, const Effect& target,
                     const std::string& how) const;
  Effect any_state(const VariableSet& shown, Query& query) const;

  Pool& pool_;
  const Pair& pair_;
  const Reorder& reorder_;
  std::string name_;
  Region source_;
  Region target_;
  VariableSet indices_;
  VariableSet written_;
  /// Two new symbols for each index, and one for each variable that is written.
  std::array<Bindings, 2> symbols_;
};

/// The obligations on the bodies.
void add_commutation(const std::shared_ptr<const Reordering>& reordering, const std::string& id,
                     Obligations& obligations);

}  // namespace surd::witness
