import { BoundedCache } from '../algorithms/caches/bounded-cache.js';

/** In units of cost, which bound the memory that a kernel holds. */
const CAPACITY = 16_000_000;

export interface Weighed {
  readonly weight: number;
}

/** Bounds what the calls of one expression keep of the kernels that they bind while it runs. */
export class KernelStore {
  private cache: BoundedCache<string, Weighed> | undefined;
  private pinnedWeight = 0;
  private callCount = 0;

  /** `onGrowth` hears the weight of each kernel that is bound. */
  constructor(private readonly onGrowth?: (weight: number) => void) {}

  /** What tells one call's keys from another's. */
  newPrefix(): string {
    return `${this.callCount++}`;
  }

  getOrBind<Kernel extends Weighed>(key: string, bind: () => Kernel): Kernel {
    this.cache ??= new BoundedCache(CAPACITY, (text, { weight }) => weight + text.length);
    return this.cache.getOrCreate(key, bind) as Kernel;
  }

  /** Every kernel that is bound passes through here. */
  noting<Kernel extends Weighed>(kernel: Kernel): Kernel {
    this.onGrowth?.(kernel.weight);
    return kernel;
  }

  /** Whether a call may keep a kernel for good. */
  mayPin({ weight }: Weighed): boolean {
    if (this.pinnedWeight + weight > 2 * CAPACITY) return false;
    this.pinnedWeight += weight;
    return true;
  }
}
