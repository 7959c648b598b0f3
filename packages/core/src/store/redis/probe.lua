#!lua flags=no-writes
-- Asks whether this user may run commands, without running them. So a full Redis answers, and logs no denial.
--
-- ARGV  commands, each with its arguments, between spaces
-- Returns those that are denied, or that this server does not have
local missing = {}
for _, line in ipairs(ARGV) do
  local words = {}
  for word in string.gmatch(line, '%S+') do words[#words + 1] = word end
  local isAnswered, answer = pcall(redis.acl_check_cmd, unpack(words))
  -- Any other error comes from a server that cannot tell.
  local isUnknown = not isAnswered and string.find(type(answer) == 'table' and answer.err or answer, 'Invalid command')
  if isUnknown or (isAnswered and not answer) then missing[#missing + 1] = line end
end
return missing
