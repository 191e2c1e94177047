// TeX's font metrics. The file is words of four bytes: twelve lengths, a header, a word for each
// code, and then the tables that those words point into.
#include "face/metrics/metrics.hpp"

#include "io/file.hpp"

#include <boost/endian/conversion.hpp>

#include <bitset>
#include <cmath>
#include <map>
#include <numbers>

namespace ditfont::face::metrics {
namespace {

struct Word {
    std::array<std::uint8_t, 4> bytes;

    std::int32_t integer() const { return boost::endian::load_big_s32(bytes.data()); }
    /// A fraction of the em, with 20 bits after the point, in thousandths.
    double distance() const { return integer() * 1000.0 / (1 << 20); }
};

class TfmReader {
public:
    TfmReader(std::string_view bytes, const std::string& path) : bytes_(bytes), path_(path) {
        if (bytes.size() < 24)
            fail(bytes.size(), "cut short");
        first_code_ = length(2);
        if (length(3) > UINT8_MAX || first_code_ > length(3) + 1)
            fail(4, "its codes are not a range within 0 to 255");
        header_ = take(length(1));
        codes_ = take(length(3) + 1 - first_code_);
        for (std::size_t i = 0; i < 4; ++i)
            dimensions_.at(i) = take(length(4 + i));
        program_ = take(length(8));
        kerns_ = take(length(9));
        take(length(10));
        parameters_ = take(length(11));
        if (next_ != length(0) || header_.size() < 2)
            fail(0, "the lengths of its parts do not add up");
    }

    Face read() {
        face_.format = read::FaceFormat::tfm;
        const auto file = io::base_name(path_);
        face_.name = file.substr(0, file.rfind('.'));
        read_header();
        for (std::size_t i = 0; i < codes_.size(); ++i)
            if (codes_[i].bytes[0] != 0)
                read_glyph(codes_[i], first_code_ + i);
        for (std::uint32_t i = 0; i < face_.glyphs.size(); ++i)
            if (const auto& word = codes_[face_.glyphs[i].code - first_code_];
                (word.bytes[2] & 3) == 1)
                follow_program(i, word);
        return std::move(face_);
    }

private:
    using Words = std::span<const Word>;

    [[noreturn]] void fail(std::size_t offset, std::string_view cause) const {
        throw FileError(Error::Kind::damaged, path_, formatted("at offset {}: {}", offset, cause));
    }
    std::size_t length(std::size_t index) const {
        return boost::endian::load_big_u16(
            reinterpret_cast<const unsigned char*>(&bytes_[2 * index]));
    }
    Words take(std::size_t count) {
        if (4 * (next_ + count) > bytes_.size())
            fail(bytes_.size(), "cut short");
        next_ += count;
        return {reinterpret_cast<const Word*>(bytes_.data()) + next_ - count, count};
    }
    // `from` is the word that points into the table.
    const Word& entry(Words table, std::size_t index, const Word& from) const {
        if (index >= table.size())
            fail(reinterpret_cast<const char*>(&from) - bytes_.data(),
                 "this points past the end of a table");
        return table[index];
    }
    double parameter(std::size_t number) const {
        return number <= parameters_.size() ? parameters_[number - 1].distance() : 0;
    }

    void read_header() {
        auto& tex = face_.tex.emplace();
        tex.checksum = header_[0].integer();
        tex.design_size = header_[1].integer();
        constexpr double hair = 1e-6;
        face_.x_height = parameter(5);
        face_.ascender_threshold = face_.x_height + hair;
        face_.descender_threshold = hair;
        if (constexpr std::size_t start = 32, most = 39; header_.size() >= 12)
            tex.coding_scheme =
                bytes_.substr(start + 1, std::min<std::size_t>(byte_of(bytes_[start]), most));
        face_.slant = std::atan(parameter(1) / 1000) * 180 / std::numbers::pi;
        face_.is_italic = face_.slant != 0;
        if (parameter(2) > 0)
            face_.space = parameter(2);
    }

    void read_glyph(const Word& word, std::size_t code) {
        const auto dimension = [&](std::size_t table, std::size_t index) {
            return entry(dimensions_.at(table), index, word).distance();
        };
        indexes_.at(code) = face_.glyphs.size();
        auto& glyph = face_.glyphs.emplace_back();
        glyph.code = static_cast<std::int32_t>(code);
        glyph.advance = glyph.right = dimension(0, word.bytes[0]);
        glyph.top = dimension(1, word.bytes[1] >> 4);
        glyph.bottom = -dimension(2, word.bytes[1] & 15);
        glyph.corrections = {dimension(3, word.bytes[2] >> 2), 0.0, 0.0};
    }

    // A step is a skip, the next code, and an operation with its operand. Of two kerns for one code
    // TeX takes the first; but tfmtodit writes both, so groff takes the last, and so do we.
    void follow_program(std::uint32_t left, const Word& word) {
        constexpr std::uint8_t last = 128;
        std::size_t index = word.bytes[3];
        if (const auto& [skip, next, high, low] = entry(program_, index, word).bytes; skip > last)
            index = high * 256 + low;
        std::bitset<256> has_ligature;
        std::map<std::uint32_t, std::size_t> places; // In the list of pairs, by the right glyph.
        for (const auto* step = &entry(program_, index, word);;) {
            const auto& [skip, next, operation, operand] = step->bytes;
            const auto right = indexes_.at(next);
            if (skip <= last && right && operation >= 128) {
                const auto [place, is_new] = places.emplace(*right, face_.pairs.size());
                const double kern =
                    entry(kerns_, (operation - 128) * 256 + operand, *step).distance();
                if (is_new)
                    face_.pairs.push_back({left, *right, kern});
                else
                    face_.pairs[place->second].amount = kern;
            } else if (skip <= last && right && operation == 0 && !has_ligature[next]) {
                has_ligature.set(next);
                face_.tex->ligatures.push_back({face_.glyphs[left].code, next, operand});
            }
            if (skip >= last)
                return;
            step = &entry(program_, index += skip + 1, *step);
        }
    }

    std::string_view bytes_;
    const std::string& path_;
    std::size_t next_ = 6; ///< The first word that no part has taken.
    std::size_t first_code_ = 0;
    Words header_, codes_, program_, kerns_, parameters_;
    std::array<Words, 4> dimensions_; ///< Widths, heights, depths and italic corrections.
    std::array<std::optional<std::uint32_t>, 256> indexes_; ///< Of glyphs, by code.
    Face face_;
};

} // namespace

Face read_tfm(std::string_view bytes, const std::string& path) {
    return TfmReader(bytes, path).read();
}

} // namespace ditfont::face::metrics
