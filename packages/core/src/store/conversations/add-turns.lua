#!lua
-- Adds finished turns to the active branch, or in place of one of its turns, and shows every socket the result.
--
-- KEYS  the conversation's
-- ARGV  rules: see add-turns.ts; then for each turn its prompt, hidden text or '', reply, and progress or ''
-- Returns {'added'}, {'duplicate', the ids that are taken} or {refusal, retry after ms?}
--#include redis/clock, redis/expiry, conversations/record, conversations/idle-log, conversations/announce
--#include conversations/state, conversations/changed, conversations/tree, conversations/messages
--#include conversations/branch, owners/allowance
local meta, log, turns, ids, owner = unpack(KEYS)
local rules = cjson.decode(ARGV[1])

local first, accepted, done = readState('first', 'accepted', 'done')
if not first then return { 'not_found' } end
local taken = {}
for _, id in ipairs(rules.ids) do
  if turnOf(id) then taken[#taken + 1] = id end
end
if #taken > 0 then return { 'duplicate', taken } end
if accepted ~= done then return { 'busy' } end
local now, moved = nowMs(), 0
local refusal = checkAllowance(owner, now, rules.promptsPerMinute)
if refusal then return refusal end

local replaced = rules.replaces and (turnOf(rules.replaces) or 0)
if replaced and replaced < firstTurn then return { 'unknown_prompt' } end
requireBranches(meta, turns, replaced or tonumber(redis.call('HGET', meta, 'tip') or accepted), true, rules.snapshotSize[1])
if replaced then
  local versions = versionsOf(turns, replaced, rules.replaces)
  if #versions >= rules.maxVersions then return { 'too_many_versions' } end
  versions[#versions + 1] = rules.ids[1]
  moved = forkAt(meta, turns, replaced, versions)
end

local turn, bytes, tip = tonumber(accepted), 0, redis.call('HGET', meta, 'tip')
if tip then attach(turns, tonumber(tip), turn + 1) end
for index, id in ipairs(rules.ids) do
  turn = turn + 1
  redis.call('HSET', ids, id, turn)
  for offset, field in ipairs({ 'prompt:', 'hidden:', 'reply:', 'progress:' }) do
    local record = ARGV[4 * index - 3 + offset]
    if record ~= '' then redis.call('HSET', turns, field .. turn, record) end
    bytes = bytes + #record
  end
end
redis.call('HSET', meta, 'accepted', turn, 'done', turn, 'updated', now)
redis.call('HDEL', meta, 'tip')
expireWith(ids, meta)
expireWith(turns, meta)
noteChange()

local snapshot = branchSnapshot(turns, turn, firstTurn, unpack(rules.snapshotSize))
spendAllowance(owner, now, bytes + #snapshot, moved + #rules.ids)
announce(meta, log, snapshot, rules.resumeMs)
return { 'added' }
