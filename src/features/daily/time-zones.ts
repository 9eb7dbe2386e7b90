import { InputError } from '../../text/errors.js';
import { code, echo } from '../../text/format.js';

const REGIONS = ['Africa', 'America', 'Asia', 'Atlantic', 'Australia', 'Europe', 'Indian', 'Pacific'];
const simplified = (text: string): string => text.trim().toLowerCase().replace(/\s+/g, '_');

function knownAs(name: string): string | undefined {
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions();
    // Node may answer with an older name, such as Asia/Calcutta for Asia/Kolkata.
    return simplified(timeZone) === name ? timeZone : name.replace(/(?<![a-z])[a-z]/g, (first) => first.toUpperCase());
  } catch {
    return undefined;
  }
}

/** The zone with that name, or those of a city of that name. Not abbreviations: to Node, BST is Bangladesh. */
function zonesNamed(typed: string): string[] {
  const name = simplified(typed);
  if (name === 'utc' || name === 'gmt') return ['UTC'];
  return (name.includes('/') ? [name] : REGIONS.map((region) => `${simplified(region)}/${name}`)).flatMap(
    (each) => knownAs(each) ?? [],
  );
}

export async function suggestZones(typed: string): Promise<string[]> {
  const all = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  return [...new Set([...zonesNamed(typed), ...all.filter((zone) => simplified(zone).includes(simplified(typed)))])];
}

export function readZone(typed: string): string {
  const [zone] = zonesNamed(typed);
  if (zone) return zone;
  throw new InputError(
    `${echo(typed)} is no time zone that I know. Name a city's, such as ${code('America/Los_Angeles')}: an abbreviation can mean several.`,
  );
}
