// Where a glyph is sought when its font has a prototype for it.
#include "support/support.hpp"

using namespace test;

TEST_CASE("a prototype wins over another text font, but not over a special font after that" *
          needs_tools()) {
    const Scratch dir({{"DESC", "res 720\nhor 1\nvert 1\nunitwidth 10\nsizes 10 0\ncodeset "
                                "IBM-932\nfonts 4 R S I S2\ncharset\nem\n"},
                       {"R", "name R\ninternalname 1\ncharset\nX1 50\n"},
                       {"S", "name S\ninternalname 2\nspecial\ncharset\nem 100 0 1\n"},
                       {"I", "name I\ninternalname 3\ncharset\np 61 0 112\nq 62 0 113\n"},
                       {"S2", "name S2\ninternalname 4\nspecial\ncharset\nq 70 0 113\n"}});
    CHECK(tool_output({"width", "-C", dir.path(), "-f", "R", "-s", "10", "p", "q"}) == "50\n70\n");
}
