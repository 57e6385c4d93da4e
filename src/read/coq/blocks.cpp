#include "read/coq/blocks.hpp"

#include <fmt/core.h>

#include "read/coq/standard.hpp"

namespace surd::coq {
namespace {

constexpr std::size_t kMaxDepth = 200;

}  // namespace

Blocks::Blocks(SourcePtr file, Module& whole, std::deque<Module>& store, Session& session)
    : file_(std::move(file)), store_(store), session_(session), blocks_{{{}, {}, &whole}} {
  visible_.set_scope(kTypeScope, true);
  visible_.set_scope("nat_scope", true);
}

Home Blocks::home() const {
  Home home{file_, file_->stem(), ""};
  for (const Block& block : blocks_) {
    if (block.keyword == "Module") home.prefix.append(block.name).append(".");
  }
  return home;
}

std::string Blocks::sealed() const {
  for (const Block& block : blocks_) {
    if (block.sealed) return fmt::format("Module {}", block.name);
  }
  return "";
}

template <typename Change>
void Blocks::change(bool local, const Change& apply) {
  apply(visible_);
  if (!local) apply(blocks_.back().module->exported);
}

void Blocks::declare(std::string_view name, const Entity& entity, Reach reach) {
  if (reach != Reach::Section) blocks_.back().module->own.insert_or_assign(std::string(name), entity);
  change(reach != Reach::Global,
         [&](Environment& target) { target.names.insert_or_assign(std::string(name), entity); });
}

void Blocks::declare_notation(const NotationText& notation, const Entity& meaning, bool local) {
  // A notation without a scope acts as a scope of its own that opens where it is declared.
  const std::string scope(notation.scope.empty() ? notation.key : notation.scope);
  change(local, [&](Environment& target) {
    target.notations[notation.key].insert_or_assign(scope, meaning);
    if (notation.scope.empty()) target.set_scope(scope, true);
  });
}

void Blocks::add_rule(const GrammarRule* rule, bool local) {
  change(local, [&](Environment& target) { target.add_rule(rule); });
}

void Blocks::set_scope(std::string_view scope, bool open, bool local) {
  change(local, [&](Environment& target) { target.set_scope(scope, open); });
}

void Blocks::be_lenient() {
  change(false, [](Environment& target) { target.lenient = true; });
}

void Blocks::import(const Environment& environment, bool local) {
  change(local, [&](Environment& target) { target.import(environment); });
}

void Blocks::include(const Module& module) {
  import(module.exported, false);
  for (const auto& [name, entity] : module.own) blocks_.back().module->own.insert_or_assign(name, entity);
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
  Module& module = store_.emplace_back();
  module.path = fmt::format("{}.{}{}", blocks_.front().module->path, home().prefix, name.text);
  blocks_.push_back({keyword.text, name.text, &module, visible_, session_.section.size()});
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
  blocks_.back().module->open = true;
  session_.modules[std::string(name)].push_back(blocks_.back().module);
  blocks_.back().sealed = sentence[1].is("Type") || sentence[at + 1].is_any({"(", ":"});
  if (blocks_.back().sealed) visible_.open_ended = true;
  if (opens_module(sentence)) return name;
  // It has the names of the modules or functors on its right side.
  for (std::size_t i = at + 1; i < sentence.tokens.size(); ++i) {
    if (!sentence[i].is_word() || !sentence[i - 1].is_any({":=", "+", "<+"})) continue;
    const Module* known = finished_module(session_.modules, sentence[i].text);
    if (known == nullptr) {
      change(false, [](Environment& target) { target.more_names = true; });
      continue;
    }
    for (const auto& [member, entity] : known->own) {
      const Opaque hidden{sentence[0].text, place(file_, name)};
      declare(member, blocks_.back().sealed ? hidden : entity, Reach::Global);
    }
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
  Block block = std::move(blocks_.back());
  blocks_.pop_back();
  visible_ = std::move(block.outside);
  if (block.keyword == "Section") {
    for (; session_.section.size() > block.assumed; session_.section.pop_back())
      session_.section.back()->open = false;
    const Environment& exported = block.module->exported;
    for (const auto& [name, entity] : block.module->own)
      declare(name, entity, exported.names.contains(name) ? Reach::Global : Reach::Local);
    if (exported.lenient) be_lenient();
    return;
  }
  block.module->open = false;
  if (!block.on_end.empty()) import(block.module->exported, block.on_end == "Import");
}

void Blocks::finish() const {
  const Block& last = blocks_.back();
  if (blocks_.size() > 1) fail(file_, last.keyword, fmt::format("{} {} never ends", last.keyword, last.name));
}

}  // namespace surd::coq
