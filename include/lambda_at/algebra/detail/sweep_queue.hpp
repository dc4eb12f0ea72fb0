#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <memory>
#include <utility>
#include <vector>

namespace lambda_at::detail {

/// A sparse vector that gives up its entries by increasing key: the workspace of a substitution.
///
/// Keys come in pages of 64, found by hashing. So it costs nothing for keys that it never sees, and
/// is nearly as quick as a plain array when they lie close together.
template <class Value>
class SweepQueue {
 public:
  bool empty() const { return order_.empty(); }

  /// The entry of a key, which starts as zero. The reference lasts until that key is popped.
  [[gnu::always_inline]] Value& operator[](std::uint64_t key) {
    Page& page = page_of(key >> 6);
    page.used |= std::uint64_t{1} << (key & 63);
    return page.values[key & 63];
  }

  const Value* find(std::uint64_t key) const {
    const Page* page = table_[slot_of(key >> 6)].page;
    return page != nullptr && (page->used >> (key & 63) & 1) != 0 ? &page->values[key & 63]
                                                                  : nullptr;
  }

  template <class Change>
  void for_each_value(Change change) {
    for (const Link& link : order_) {
      for (std::uint64_t bits = link.page->used; bits != 0; bits &= bits - 1) {
        change(link.page->values[static_cast<unsigned>(std::countr_zero(bits))]);
      }
    }
  }

  /// Removes the entry with the least key. Its value may be zero.
  [[gnu::always_inline]] std::pair<std::uint64_t, Value> pop() {
    Page& page = *order_[0].page;
    const auto bit = static_cast<unsigned>(std::countr_zero(page.used)) % 64;
    std::pair entry{page.number << 6 | bit, std::exchange(page.values[bit], Value{})};
    page.used &= page.used - 1;
    if (page.used == 0) retire(page);
    return entry;
  }

 private:
  struct Page {
    std::uint64_t number = 0;
    std::uint64_t used = 0;
    std::array<Value, 64> values{};
  };

  struct Link {
    std::uint64_t number = 0;
    Page* page = nullptr;
    bool operator>(const Link& other) const { return number > other.number; }
  };

  std::size_t home_of(std::uint64_t number) const { return number * 0x9E3779B97F4A7C15 >> shift_; }
  std::size_t after(std::size_t slot) const { return (slot + 1) & (table_.size() - 1); }

  [[gnu::always_inline]] std::size_t slot_of(std::uint64_t number) const {
    std::size_t slot = home_of(number);
    while (table_[slot].number != number && table_[slot].page != nullptr) slot = after(slot);
    return slot;
  }

  [[gnu::always_inline]] Page& page_of(std::uint64_t number) {
    Page* page = table_[slot_of(number)].page;
    return page != nullptr ? *page : add_page(number);
  }

  [[gnu::noinline]] Page& add_page(std::uint64_t number) {
    if (4 * (order_.size() + 1) > table_.size()) {
      table_ = std::vector<Link>(2 * table_.size());
      --shift_;
      for (const Link& link : order_) table_[slot_of(link.number)] = link;
    }
    if (spare_.empty()) spare_.push_back(pages_.emplace_back(std::make_unique<Page>()).get());
    Page* page = spare_.back();
    spare_.pop_back();
    page->number = number;
    table_[slot_of(number)] = {number, page};
    order_.push_back({number, page});
    std::push_heap(order_.begin(), order_.end(), std::greater<>());
    return *page;
  }

  [[gnu::noinline]] void retire(Page& page) {
    std::pop_heap(order_.begin(), order_.end(), std::greater<>());
    order_.pop_back();
    spare_.push_back(&page);
    std::size_t slot = slot_of(page.number);
    table_[slot] = {};
    // Later links may have been pushed past the freed slot.
    while (table_[slot = after(slot)].page != nullptr) {
      const Link link = std::exchange(table_[slot], {});
      table_[slot_of(link.number)] = link;
    }
  }

  std::vector<Link> table_ = std::vector<Link>(16);
  unsigned shift_ = 60;
  std::vector<Link> order_;
  std::vector<std::unique_ptr<Page>> pages_;
  std::vector<Page*> spare_;
};

}  // namespace lambda_at::detail
