/**
 * The methods behind {@code shingo route}. They simulate a scenario round after round, and give its
 * vehicles better routes by distance, by dynamic user assignment or by GreenDrive.
 *
 * <p>GreenDrive is from Xu, Kawai, Shibata and Ito, "GreenSwirl：交通渋滞の緩和を目指した信号制御および経路案内方式の提案と性能評価"
 * (signal control and route guidance to ease congestion).
 */
@NullMarked
package shingo.studies.routing;

import org.jspecify.annotations.NullMarked;
