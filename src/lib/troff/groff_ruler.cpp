// How groff walks through a run of text. It joins each new glyph to the one before, as a ligature
// or with a kern, so the end of the text stays open until something parts it from what follows.
#include "troff/groff.hpp"

namespace ditfont::troff::gnu {
namespace {

using Kind = TextItem::Kind;

struct Set {
    std::string name; ///< Empty for a \N.
    view::Hit hit;
    std::size_t position;  ///< Of its font. Glyphs from two positions never join.
    std::int64_t kern = 0; ///< Before it, in basic units.
    bool is_kerned = false;
};

class Ruler {
public:
    Ruler(const Typesetter& setter, const Run& run)
        : setter_(setter), device_(setter.device()), run_(run), positions_(device_),
          position_(positions_.mount(*run.font)), last_position_(position_) {}

    Measurement measure() {
        for (const auto& item : run_.items)
            add(item);
        part();
        return std::move(result_);
    }

private:
    const view::Font& font() const { return positions_.at(position_); }

    void add(const TextItem& item) {
        const auto text =
            item.kind == Kind::character || item.kind == Kind::escape ? item.text : "";
        const auto code = wide_character(item, run_.is_utf8 && !text.empty());
        if (item.kind == Kind::font)
            change_font(item.text);
        else if (text == "\\%" || code == U'\u00ad') // preconv makes escapes of these two.
            mark_hyphen();
        else if (const auto width = motion(code == U'\u00a0' ? "\\~" : text))
            move(*width);
        else
            add_glyph(item);
    }

    void change_font(std::string_view name) {
        last_position_ = std::exchange(
            position_, name.empty() || name == "P" ? last_position_ : positions_.select(name));
    }

    // Glyphs join across one hyphenation mark, but not across a second among the same glyphs.
    void mark_hyphen() {
        if (has_hyphen_mark_)
            part();
        else if (!open_.empty())
            has_hyphen_mark_ = search(device_, *open_.back().hit.font, {}, "hy").has_value();
    }

    // The width of an item that only moves.
    std::optional<std::int64_t> motion(std::string_view text) const {
        const auto size = run_.style.size;
        if (text == " " || text == "\\ " || text == "\\~")
            return setter_.scale(font().table.space_width(), size);
        if (text == "\\&" || text == "\\)" || text == "\\:")
            return 0;
        if (text == "\\0") {
            const auto zero = search(device_, font(), positions_.special(), "0");
            return zero ? setter_.width(*zero, size) : 0;
        }
        if (text != "\\|" && text != "\\^")
            return std::nullopt;
        if (const auto own = font().find(text))
            return setter_.width(*own, size);
        const auto em = std::int64_t{size} * device_.desc().res / 72 / setter_.size_scale();
        return round_to_step(device_, em / (text == "\\|" ? 6 : 12));
    }

    void move(std::int64_t units) {
        part();
        result_.advance(units);
    }

    void add_glyph(const TextItem& item) {
        const bool by_code = item.kind == Kind::code;
        auto name = by_code ? "" : name_of(setter_, item, run_.is_utf8);
        const auto hit = by_code ? setter_.find_code(font(), item.number)
                                 : search(device_, font(), positions_.special(), name);
        if (!hit) {
            result_.add_missing(device_, font(), item);
            return;
        }
        // A line may break after these, which parts them from the next glyph.
        const bool ends_word = name == "-" || name == "hy" || name == "em";
        Set next{std::move(name), *hit,
                 hit->font == &font() ? position_ : positions_.mount(*hit->font)};
        if (open_.empty() || !join(open_.back(), next))
            part();
        open_.push_back(std::move(next));
        form_ligatures();
        if (ends_word)
            part();
    }

    std::optional<Set> ligature(const Set& left, const Set& right) const {
        if (!run_.style.ligatures || left.position != right.position || right.name.size() != 1 ||
            (left.name != "f" && left.name != "ff"))
            return std::nullopt;
        const auto& all = model::ligature_names;
        const auto* found =
            std::ranges::find(all, left.name + right.name, &model::LigatureName::letters);
        if (found == all.end() || !left.hit.font->has_ligature(found->letters))
            return std::nullopt;
        const auto hit = search(device_, *left.hit.font, {}, found->glyph);
        if (!hit)
            return std::nullopt;
        return Set{std::string(found->glyph), *hit, left.position, left.kern, left.is_kerned};
    }

    // True if `right` joins `left`. Gives it the pair's kern, if there is one at this size.
    bool join(const Set& left, Set& right) const {
        if (ligature(left, right))
            return true;
        if (!run_.style.kern || left.position != right.position || left.name.empty() ||
            right.name.empty())
            return false;
        const auto kern = scale_rounded(left.hit.font->table.kerning(left.name, right.name),
                                        run_.style.size, device_.desc().unitwidth);
        if (kern != 0) {
            right.kern = round_to_step(device_, kern);
            right.is_kerned = true;
        }
        return kern != 0;
    }

    // A ligature keeps the kern that its f had, unless it has one of its own. Where the f had
    // none, none is added.
    void form_ligatures() {
        const auto count = open_.size();
        auto joined = count > 1 ? ligature(open_[count - 2], open_.back()) : std::nullopt;
        if (!joined)
            return;
        open_.pop_back();
        open_.back() = std::move(*joined);
        if (open_.back().is_kerned)
            join(open_[count - 3], open_.back());
    }

    void part() {
        for (const auto& glyph : open_) {
            result_.advance(glyph.kern);
            result_.advance(setter_.width(glyph.hit, run_.style.size));
        }
        open_.clear();
        has_hyphen_mark_ = false;
    }

    const Typesetter& setter_;
    const view::Device& device_;
    const Run& run_;
    Positions positions_;
    std::size_t position_;
    std::size_t last_position_;
    std::vector<Set> open_; ///< The last glyphs, each joined to the one before.
    bool has_hyphen_mark_ = false;
    Measurement result_;
};

} // namespace

Measurement measure(const Typesetter& setter, const Run& run) {
    return Ruler(setter, run).measure();
}

} // namespace ditfont::troff::gnu
