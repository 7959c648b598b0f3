#!lua
-- Makes a version of a turn active, with the turns that last followed it, and shows every socket the result.
--
-- KEYS  the conversation's
-- ARGV  prompt id, prompts a minute, resume ms, a snapshot's messages and bytes
-- Returns {'selected', cursor, snapshot} or {refusal, retry after ms?}
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, conversations/announce
--#include conversations/state, conversations/changed, conversations/tree, conversations/messages
--#include conversations/branch, owners/allowance
local meta, log, turns, _, owner = unpack(KEYS)
local id, promptsPerMinute, resumeMs, wanted, bytes = unpack(ARGV)

local first, accepted, done = readState('first', 'accepted', 'done')
if not first then return { 'not_found' } end
local turn = turnOf(id) or 0
if turn < tonumber(first) then return { 'unknown_prompt' } end
if accepted ~= done then return { 'busy' } end
local now = nowMs()
local refusal = checkAllowance(owner, now, promptsPerMinute)
if refusal then return refusal end

requireBranches(meta, turns, turn, false, wanted)
local moved = activate(meta, turns, turn)
if archivedThrough then redis.call('HSET', meta, 'cold', 1) end
noteChange()
local tip = tonumber(redis.call('HGET', meta, 'tip') or accepted)
local snapshot = branchSnapshot(turns, tip, tonumber(first), tonumber(wanted), tonumber(bytes))
spendAllowance(owner, now, #snapshot, moved)
return { 'selected', announce(meta, log, snapshot, resumeMs), snapshot }
