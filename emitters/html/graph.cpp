#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "emitters/html/markup.hpp"

namespace surd::html {
namespace {

using Item = AuditReport::Item;

constexpr int kRowHeight = 64;
constexpr int kBoxHeight = 28;
constexpr int kCharacterWidth = 8;
constexpr int kGap = 24;
/// Room at the sides for edges that go round other rows.
constexpr int kMargin = 110;

struct Box {
  int row = 0;
  int middle = 0;
  int width = 0;

  int top() const { return kGap / 2 + row * kRowHeight; }
};

std::string label_of(const Item& item) {
  constexpr std::array kEndings{"", " (input)", " (output)"};
  return item.name + kEndings.at(static_cast<std::size_t>(item.kind));
}

/// Each item lies below the earlier ones that it depends on, and each row is centred on 0.
std::vector<Box> lay_out(const std::vector<Item>& items, std::vector<int>& row_widths) {
  std::vector<Box> boxes(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    Box& box = boxes[i];
    for (const std::size_t from : items[i].depends_on) {
      if (from < i) box.row = std::max(box.row, boxes[from].row + 1);
    }
    row_widths.resize(std::max<std::size_t>(row_widths.size(), box.row + 1));
    box.width = static_cast<int>(label_of(items[i]).size()) * kCharacterWidth + kGap;
    box.middle = row_widths[box.row] + (box.width + kGap) / 2;
    row_widths[box.row] += box.width + kGap;
  }
  for (Box& box : boxes) box.middle -= row_widths[box.row] / 2;
  return boxes;
}

/// Straight down to the next row; else in a bow, on the right if it leads down and on the left if not.
std::string edge(const Box& from, const Box& to, int widest) {
  if (to.row == from.row + 1) {
    return fmt::format(R"(<path d="M{} {}L{} {}"/>)", from.middle, from.top() + kBoxHeight,
                       to.middle + (from.middle - to.middle) / 4 % (to.width / 2), to.top());
  }
  const int side = to.row > from.row ? 1 : -1;
  const int bow = side * (widest / 2 + std::min(kMargin, kGap * std::abs(to.row - from.row) + kGap));
  const int start = from.top() + kBoxHeight * 2 / 3;
  const int end = to.top() + kBoxHeight / 3;
  return fmt::format(R"(<path d="M{0} {1}C{2} {1} {2} {4} {3} {4}"/>)", from.middle + side * from.width / 2,
                     start, bow, to.middle + side * to.width / 2, end);
}

}  // namespace

std::string graph_svg(const AuditReport& report) {
  const std::vector<Item>& items = report.graph;
  std::vector<int> row_widths;
  const std::vector<Box> boxes = lay_out(items, row_widths);
  const int widest = row_widths.empty() ? 0 : *std::max_element(row_widths.begin(), row_widths.end());
  std::string edges;
  std::string nodes;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Box& box = boxes[i];
    for (const std::size_t from : items[i].depends_on) edges += edge(boxes[from], box, widest) + "\n";
    nodes += fmt::format(
        R"(<a href="#{}"><rect x="{}" y="{}" width="{}" height="{}" rx="{}"/><text x="{}" y="{}">{}</text></a>)"
        "\n",
        line_id(report, items[i].location), box.middle - box.width / 2, box.top(), box.width, kBoxHeight,
        items[i].kind == Item::Kind::Variable ? kBoxHeight / 2 : 3, box.middle, box.top() + kBoxHeight / 2,
        escaped(label_of(items[i])));
  }
  const int width = widest + 2 * kMargin;
  return fmt::format(
      R"(<svg aria-label="Dependency graph" width="{0}" height="{1}" viewBox="{2} 0 {0} {1}">
<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><polygon points="0,0 8,4 0,8"/></marker>
{3}{4}</svg>)",
      width, static_cast<int>(row_widths.size()) * kRowHeight - kGap / 2, -width / 2, edges, nodes);
}

}  // namespace surd::html
