#!lua flags=no-writes
-- Reads turns of the active branch as the model gets them, hidden text included.
--
-- KEYS  the conversation's
-- ARGV  'before' or 'after', the turn to start beside, the turn to stop short of, most turns, most bytes
-- Returns a row of _turn-row.lua for each, in the order of the walk
--#include conversations/state, conversations/tree, conversations/turn-row
local _, _, turns = unpack(KEYS)
local isBack, turn, bound, most, bytesLeft = ARGV[1] == 'before', tonumber(ARGV[2]), tonumber(ARGV[3]),
  tonumber(ARGV[4]), tonumber(ARGV[5])

local tip, accepted = readState('tip', 'accepted')
if not accepted or isAside(turns, turn) then return {} end
if not isBack then bound = math.min(bound, (tip or accepted) + 1) end

local found = {}
turn = isBack and parentOf(turns, turn) or nextOf(turns, turn)
while (isBack and turn > bound or not isBack and turn < bound) and #found < most and bytesLeft > 0 do
  requireTurn(turn)
  local row = turnRow(turns, turn)
  if not row then break end
  found[#found + 1] = row
  local _, parent, prompt, hidden, reply = unpack(row)
  bytesLeft = bytesLeft - #prompt - #(hidden or '') - #(reply or '')
  turn = isBack and parent or nextOf(turns, turn)
end
return found
