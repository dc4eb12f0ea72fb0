#include "cohomology_report.hpp"

#include <algorithm>
#include <iomanip>
#include <iostream>

namespace cli {

using namespace lambda_at;

namespace {

/// People count generators from 1, as the list of generators does.
std::string text_of(const GeneratorName& generator) {
  return "x" + std::to_string(generator.degree) + "_" + std::to_string(generator.index + 1);
}

std::string text_of(const ClassReport& sum) {
  std::string text;
  for (auto [generator, factor] : sum) {
    const bool negative = factor.starts_with('-');
    if (negative) factor.erase(0, 1);
    text += text.empty() ? (negative ? "-" : "") : (negative ? " - " : " + ");
    text += (factor == "1" ? "" : factor + " ") + text_of(generator);
  }
  return text;
}

template <class Item, class LeftSide>
void print_equations(const char* title, const std::vector<Item>& items, LeftSide left_side) {
  std::cout << '\n'
            << title << (items.empty() ? ": all are 0\n" : " (xQ_I is generator I of H^Q):\n");
  for (const Item& item : items)
    std::cout << "  " << left_side(item) << " = " << text_of(item.value) << '\n';
}

/// A row of a symmetric matrix.
std::vector<std::string> row_of(const SparseMatrix<>& matrix, Index i) {
  std::vector<std::string> row(matrix.row_count(), "0");
  matrix.column(i).for_each([&](Index j, const Integer& value) { row[j] = value.to_string(); });
  return row;
}

void print_form(const IntersectionForm& form) {
  std::cout << "\nIntersection form on H^" << form.degree << ": rank " << form.rank
            << ", signature " << form.signature << (form.is_even ? ", even" : ", odd")
            << ", determinant " << form.determinant << '\n';
  std::size_t width = 0;
  for (Index i = 0; i < form.matrix.row_count(); ++i) {
    for (const std::string& entry : row_of(form.matrix, i)) width = std::max(width, entry.size());
  }
  for (Index i = 0; i < form.matrix.row_count(); ++i) {
    std::cout << ' ';
    for (const std::string& entry : row_of(form.matrix, i))
      std::cout << std::setw(static_cast<int>(width) + 1) << entry;
    std::cout << '\n';
  }
}

void write(JsonWriter& json, const GeneratorName& generator) {
  json.array([&] {
    json.number(generator.degree);
    json.number(generator.index);
  });
}

void write(JsonWriter& json, const ClassReport& sum) {
  json.array([&] {
    for (const auto& term : sum) {
      json.array([&] {
        write(json, term.first);
        json.string(term.second);
      });
    }
  });
}

void write(JsonWriter& json, const ProductReport& product) {
  write(json.key("left"), product.left);
  write(json.key("right"), product.right);
}

void write(JsonWriter& json, const OperationReport& operation) {
  json.key("shift").number(operation.shift);
  write(json.key("of"), operation.source);
}

template <class Item>
void write_equations(JsonWriter& json, const std::vector<Item>& items) {
  json.array([&] {
    for (const Item& item : items) {
      json.object([&] {
        write(json, item);
        write(json.key("value"), item.value);
      });
    }
  });
}

void write(JsonWriter& json, const IntersectionForm& form) {
  json.object([&] {
    json.key("degree").number(form.degree);
    json.key("rank").number(form.rank);
    json.key("signature").number(form.signature);
    json.key("parity").string(form.is_even ? "even" : "odd");
    json.key("determinant").string(form.determinant.to_string());
    json.key("matrix").array([&] {
      for (Index i = 0; i < form.matrix.row_count(); ++i) {
        json.array([&] {
          for (const std::string& entry : row_of(form.matrix, i)) json.string(entry);
        });
      }
    });
  });
}

}  // namespace

void CohomologyReport::print_text(const Options& options) const {
  groups.print_text(options);
  if (products) {
    print_equations("Cup products", *products, [](const ProductReport& product) {
      return text_of(product.left) + " * " + text_of(product.right);
    });
  }
  if (hb1) std::cout << "\nHB1 = " << *hb1 << '\n';
  if (form) print_form(*form);
  if (bockstein) {
    print_equations("Bocksteins", *bockstein,
                    [](const OperationReport& image) { return "beta " + text_of(image.source); });
  }
  if (squares) {
    print_equations("Steenrod squares", *squares, [](const OperationReport& image) {
      return "Sq^" + std::to_string(image.shift) + " " + text_of(image.source);
    });
  }
}

void CohomologyReport::write_json(JsonWriter& json, const Options& options) const {
  groups.write_json(json, options);
  if (products) write_equations(json.key("products"), *products);
  if (hb1) json.key("hb1").number(*hb1);
  if (form) write(json.key("form"), *form);
  if (bockstein) write_equations(json.key("bockstein"), *bockstein);
  if (squares) write_equations(json.key("squares"), *squares);
}

}  // namespace cli
