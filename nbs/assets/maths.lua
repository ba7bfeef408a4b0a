-- Write each formula as plain text, which is what search finds and shows. maths.js sets its TeX.

local SMALL = {
  msub = { "0123456789aehijklmnprstuvx+−β", "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₚᵣₛₜᵤᵥₓ₊₋ᵦ" },
  msup = { "0123456789dijkmn+−", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵈⁱʲᵏᵐⁿ⁺⁻" },
}

-- A script in small letters, if Unicode has all of them.
local function small(text, tag)
  local large, little = table.unpack(SMALL[tag])
  local written = ""
  for letter in text:gmatch(utf8.charpattern) do
    local at = large:find(letter, 1, true)
    if not at then return text end
    written = written .. utf8.char(utf8.codepoint(little, utf8.offset(little, utf8.len(large, 1, at))))
  end
  return written
end

local function plain(formula)
  local mathml = pandoc.write(pandoc.Pandoc(pandoc.Plain(formula)), "html", { html_math_method = "mathml" })
  local open = { { tag = "" } } -- the elements that are open, each with the texts of its children
  for closes, tag, empty, text in mathml:gmatch("<(/?)(%w+)[^>]-(/?)>([^<]*)") do
    if closes == "/" then
      local parts = table.remove(open)
      if SMALL[tag] and #parts == 2 then parts[2] = small(parts[2], tag) end
      local between = ({ mfrac = "/", mtr = " ", mtable = "; " })[tag] or ""
      table.insert(open[#open], tag == "annotation" and "" or table.concat(parts, between))
    elseif empty == "" then
      table.insert(open, text ~= "" and { text } or {})
    end
  end
  return (table.concat(open[1]):gsub("&(%a+);", { lt = "<", gt = ">", amp = "&" }))
end

function Math(formula)
  local classes = { "gppm-math", formula.mathtype == "DisplayMath" and "display" or nil }
  return pandoc.Span(plain(formula), pandoc.Attr("", classes, { ["data-tex"] = formula.text }))
end

-- A line may break after a set formula, so the formula takes in the stop that follows it.
function Inlines(inlines)
  for i = 2, #inlines do
    local formula, word = inlines[i - 1], inlines[i]
    if formula.t == "Span" and formula.attributes["data-tex"] and word.t == "Str" then
      local stop, rest = word.text:match("^([.,;:?)]*)(.*)")
      if stop ~= "" then
        formula.attributes["data-tex"] = formula.attributes["data-tex"] .. "\\text{" .. stop .. "}"
        formula.content:insert(pandoc.Str(stop))
        inlines[i - 1], inlines[i] = formula, pandoc.Str(rest)
      end
    end
  end
  return inlines
end
