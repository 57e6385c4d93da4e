#include "read/letf/types.hpp"

#include <fmt/core.h>

#include <utility>

namespace surd::letf {
namespace {

// Each let can double a type, and all later work is done part by part.
constexpr std::size_t kWidestType = 4096;
constexpr int kShownDepth = 4;

[[noreturn]] void too_wide(const Location& where) {
  throw Error(Fault::Limit, where, fmt::format("this value has more than {} parts", kWidestType));
}

}  // namespace

Types::Id Types::add(Entry entry) {
  entry.same = entries_.size();
  return entries_.emplace_back(entry).same;
}

Types::Id Types::root(Id id) {
  while (entries_[id].same != id) id = entries_[id].same = entries_[entries_[id].same].same;
  return id;
}

bool Types::occurs(Id unknown, Id id, std::size_t& room, const Location& where) {
  const Entry entry = entries_[root(id)];
  if (entry.kind != Kind::Pair) return entry.same == unknown;
  if (--room == 0) too_wide(where);
  return occurs(unknown, entry.first, room, where) || occurs(unknown, entry.second, room, where);
}

bool Types::merge(Id a, Id b, const Location& where) {
  a = root(a);
  b = root(b);
  if (a == b) return true;
  if (entries_[a].kind != Kind::Unknown) std::swap(a, b);
  const Entry one = entries_[a];
  const Entry other = entries_[b];
  if (std::size_t room = kWidestType; one.kind == Kind::Unknown) {
    if (occurs(a, b, room, where)) throw Error(Fault::Input, where, "this would have to be a part of itself");
  } else if (one.kind != Kind::Pair || other.kind != Kind::Pair || !merge(one.first, other.first, where) ||
             !merge(one.second, other.second, where)) {
    return false;
  }
  entries_[root(a)].same = root(b);
  return true;
}

std::string Types::text(Id id, int depth) {
  const Entry entry = entries_[root(id)];
  if (entry.kind == Kind::Number || entry.kind == Kind::Truth)
    return entry.kind == Kind::Number ? "Num" : "Bo";
  if (entry.kind == Kind::Unknown || depth == 0) return "_";
  return fmt::format("({} * {})", text(entry.first, depth - 1), text(entry.second, depth - 1));
}

void Types::unify(Id expected, Id found, const Location& where) {
  if (merge(expected, found, where)) return;
  throw Error(
      Fault::Input, where,
      fmt::format("expected {}, but this is {}", text(expected, kShownDepth), text(found, kShownDepth)));
}

Type Types::finished(Terms& terms, Id id, const Location& where) {
  Entry& entry = entries_[root(id)];
  if (entry.kind != Kind::Pair) return entry.kind == Kind::Truth ? terms.boolean() : terms.real();
  if (entry.finished != nullptr) return entry.finished;
  entry.finished =
      terms.tuple_type({finished(terms, entry.first, where), finished(terms, entry.second, where)});
  entry.width = entries_[root(entry.first)].width + entries_[root(entry.second)].width;
  if (entry.width > kWidestType) too_wide(where);
  return entry.finished;
}

}  // namespace surd::letf
