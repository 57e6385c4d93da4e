#include "read/coq/blocks.hpp"

#include <fmt/core.h>

#include "read/coq/standard.hpp"

namespace surd::coq {
namespace {

constexpr std::size_t kMaxDepth = 200;

}  // namespace

Blocks::Blocks(SourcePtr file, Module& whole, std::deque<Module>& store, Modules& modules)
    : file_(std::move(file)), store_(store), modules_(modules), blocks_{{{}, {}, &whole}} {
  visible_.set_scope(kTypeScope, true);
  visible_.set_scope("nat_scope", true);
}

std::string Blocks::inside() const {
  return blocks_.size() == 1 ? "" : fmt::format("{} {}", blocks_.back().keyword, blocks_.back().name);
}

std::string Blocks::qualified(std::string_view name) const {
  std::string path;
  for (const Block& block : blocks_) {
    if (block.keyword == "Module") path.append(block.name).append(".");
  }
  return path.append(name);
}

template <typename Change>
void Blocks::change(bool local, const Change& apply) {
  if (blocks_.size() == 1) apply(visible_);
  if (!local) apply(blocks_.back().module->exported);
}

void Blocks::declare(std::string_view name, const Entity& entity, bool local) {
  blocks_.back().module->own.insert_or_assign(std::string(name), entity);
  change(local, [&](Environment& target) { target.names.insert_or_assign(std::string(name), entity); });
}

void Blocks::declare_notation(const NotationText& notation, bool local) {
  if (!is_standard_shape(notation.key)) return;  // The parser refuses it wherever it is used.
  // A notation without a scope acts as a scope of its own that opens where it is declared.
  const std::string scope(notation.scope.empty() ? notation.key : notation.scope);
  const Opaque meaning{"notation", place(file_, notation.quoted)};
  change(local, [&](Environment& target) {
    target.notations[notation.key].insert_or_assign(scope, meaning);
    if (notation.scope.empty()) target.set_scope(scope, true);
  });
}

void Blocks::set_scope(std::string_view scope, bool open, bool local) {
  change(local, [&](Environment& target) { target.set_scope(scope, open); });
}

void Blocks::import(const Environment& environment, bool local) {
  change(local, [&](Environment& target) { target.import(environment); });
}

void Blocks::claim(std::string_view name) {
  const auto [earlier, fresh] = blocks_.back().claimed.insert(name);
  if (!fresh) {
    fail(file_, name, fmt::format("'{}' is already defined at {}", name, place(file_, *earlier).text()));
  }
}

std::string_view Blocks::begin(const Token& keyword, const Token& name) {
  if (!is_identifier(name.text))
    fail(file_, name.text, fmt::format("expected a name after '{}'", keyword.text));
  if (blocks_.size() > kMaxDepth) {
    throw Error(Fault::Limit, place(file_, keyword.text),
                fmt::format("Sections and Modules are nested more than {} deep", kMaxDepth));
  }
  blocks_.push_back({keyword.text, name.text, &store_.emplace_back()});
  return name.text;
}

std::string_view Blocks::begin_section(const Sentence& sentence) {
  return begin(sentence[0], sentence[1]);
}

std::string_view Blocks::begin_module(const Sentence& sentence) {
  std::size_t at = sentence[1].is_any({"Import", "Export", "Type"}) ? 2 : 1;
  if (sentence[at].is_any({"-", "("})) {  // The categories to import.
    while (at < sentence.tokens.size() && !sentence[at].is(")")) ++at;
    ++at;
  }
  const std::string_view name = begin(sentence[0], sentence[at]);
  if (sentence[1].is_any({"Import", "Export"})) blocks_.back().on_end = sentence[1].text;
  if (opens_module(sentence)) return name;
  // It has the names of the modules or functors on its right side.
  for (std::size_t i = at + 1; i < sentence.tokens.size(); ++i) {
    const std::string_view path = sentence[i].text;
    const auto known = modules_.find(path.substr(path.rfind('.') + 1));
    if (known == modules_.end() || !sentence[i - 1].is_any({":=", "+", "<+"})) continue;
    for (const auto& [member, entity] : known->second.back()->own) declare(member, entity, false);
  }
  close();
  return name;
}

void Blocks::end(const Sentence& sentence) {
  if (blocks_.size() == 1) fail(file_, sentence[0].text, "there is no Section or Module to end");
  if (!sentence[1].is(blocks_.back().name)) {
    fail(file_, sentence[1].text, fmt::format("expected 'End {}.'", blocks_.back().name));
  }
  close();
}

void Blocks::close() {
  const Block block = std::move(blocks_.back());
  blocks_.pop_back();
  if (block.keyword == "Section") {
    for (const auto& [name, entity] : block.module->own) {
      declare(name, entity, !block.module->exported.names.contains(name));
    }
    return;
  }
  modules_[std::string(block.name)].push_back(block.module);
  if (!block.on_end.empty()) import(block.module->exported, block.on_end == "Import");
}

void Blocks::finish() const {
  if (blocks_.size() > 1) fail(file_, blocks_.back().keyword, fmt::format("{} never ends", inside()));
}

}  // namespace surd::coq
